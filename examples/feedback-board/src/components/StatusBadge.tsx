import { statusLabels } from '../lib/format';
import type { Post } from '../types';

export function StatusBadge({ post }: { post: Post }) {
  return <span className={`status status-${post.status}`}>{statusLabels[post.status]}</span>;
}
