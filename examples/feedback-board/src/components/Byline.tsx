import { formatDate } from '../lib/format';
import type { Post } from '../types';
import { UserChip } from './UserChip';

export function Byline({ post }: { post: Post }) {
  return (
    <span className="byline">
      <UserChip user={post.author} />
      <time dateTime={post.created_at}>{formatDate(post.created_at)}</time>
    </span>
  );
}
