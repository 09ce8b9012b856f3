import { useEffect } from 'react';
import { PostList } from '../components/PostList';
import { Roadmap } from '../components/Roadmap';
import { Spinner } from '../components/Spinner';
import { useAppDispatch, useAppSelector } from '../store';
import { fetchPosts } from '../store/posts';

export function BoardPage() {
  const dispatch = useAppDispatch();
  const posts = useAppSelector((state) => state.posts.board);

  useEffect(() => {
    dispatch(fetchPosts());
  }, [dispatch]);

  if (!posts) return <Spinner />;

  return (
    <div className="columns">
      <PostList posts={posts} />
      <Roadmap posts={posts} />
    </div>
  );
}
