import { useEffect } from 'react';
import { useParams } from 'react-router';
import { Discussion } from '../components/Discussion';
import { PostArticle } from '../components/PostArticle';
import { PostSidebar } from '../components/PostSidebar';
import { Spinner } from '../components/Spinner';
import { useAppDispatch, useAppSelector } from '../store';
import { fetchPost } from '../store/posts';

export function PostPage() {
  const { id = '' } = useParams();
  const dispatch = useAppDispatch();
  const post = useAppSelector((state) => state.posts.details[id]);

  useEffect(() => {
    dispatch(fetchPost(id));
  }, [dispatch, id]);

  if (!post) return <Spinner />;

  return (
    <div className="columns">
      <div className="stack">
        <PostArticle post={post} />
        <Discussion post={post} />
      </div>
      <PostSidebar post={post} />
    </div>
  );
}
