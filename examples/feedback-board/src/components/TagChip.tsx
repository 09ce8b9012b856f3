import type { Tag } from '../types';

export const TagChip = ({ tag }: { tag: Tag }) => (
  <span className="tag" style={{ color: tag.color }}>
    #{tag.name}
  </span>
);
