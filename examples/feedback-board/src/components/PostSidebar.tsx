import type { PostDetail } from '../types';
import { Assignee } from './Assignee';
import { MilestoneProgress } from './MilestoneProgress';
import { StatusBadge } from './StatusBadge';
import { TagChip } from './TagChip';

export function PostSidebar({ post }: { post: PostDetail }) {
  return (
    <aside className="card sidebar">
      <h3>Status</h3>
      <StatusBadge post={post} />
      <h3>Assignee</h3>
      <Assignee user={post.assignee} />
      {post.milestone && <MilestoneProgress milestone={post.milestone} />}
      {post.tags.length > 0 && (
        <>
          <h3>Tags</h3>
          <div className="meta">
            {post.tags.map((tag) => (
              <TagChip key={tag.id} tag={tag} />
            ))}
          </div>
        </>
      )}
    </aside>
  );
}
