import { statusLabels } from '../lib/format';
import type { Post, PostStatus } from '../types';

const stages: PostStatus[] = ['open', 'planned', 'in_progress', 'shipped'];

export function Roadmap({ posts }: { posts: Post[] }) {
  return (
    <aside className="card sidebar">
      <h3>Roadmap</h3>
      <ul>
        {stages.map((stage) => (
          <li key={stage} className={`stage status-${stage}`}>
            <span>{statusLabels[stage]}</span>
            <b>{posts.filter((post) => post.status === stage).length}</b>
          </li>
        ))}
      </ul>
    </aside>
  );
}
