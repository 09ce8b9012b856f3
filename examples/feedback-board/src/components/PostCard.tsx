import { Link } from 'react-router';
import { pluralize } from '../lib/format';
import type { Post } from '../types';
import { Byline } from './Byline';
import { LikeButton } from './LikeButton';
import { StatusBadge } from './StatusBadge';
import { TagChip } from './TagChip';

interface PostCardProps {
  post: Post;
}

export function PostCard({ post }: PostCardProps) {
  const [summary] = post.body.split('\n');

  return (
    <li className="card post">
      <LikeButton post={post} />
      <div>
        <h2>
          <Link to={`/posts/${post.id}`}>{post.title}</Link>
          <StatusBadge post={post} />
        </h2>
        <p className="summary">{summary}</p>
        <footer className="meta">
          <Byline post={post} />
          <span>{pluralize(post.comment_count, 'comment')}</span>
          {post.tags.map((tag) => (
            <TagChip key={tag.id} tag={tag} />
          ))}
        </footer>
      </div>
    </li>
  );
}
