import { formatDate } from '../lib/format';
import type { Milestone } from '../types';

export function MilestoneProgress({ milestone }: { milestone: Milestone }) {
  const { title, due_on: dueOn } = milestone;

  return (
    <>
      <h3>Milestone</h3>
      <p>{title}</p>
      <progress max={100} value={milestone.percent_done} />
      <p className="meta">{dueOn ? `Due ${formatDate(dueOn)}` : 'No date yet'}</p>
    </>
  );
}
