import { useAppDispatch } from '../store';
import { setLiked } from '../store/posts';
import type { Post } from '../types';

export function LikeButton({ post }: { post: Post }) {
  const dispatch = useAppDispatch();

  return (
    <button
      className="like"
      aria-label={`Like ${post.title}`}
      aria-pressed={post.viewer_has_liked}
      onClick={() => dispatch(setLiked({ postId: post.id, liked: !post.viewer_has_liked }))}
    >
      {post.like_count}
    </button>
  );
}
