import { nameOf } from '../lib/format';
import type { User } from '../types';
import { Avatar } from './Avatar';

export function Assignee({ user }: { user: User | null }) {
  if (!user) return <p className="empty">Nobody yet</p>;

  return (
    <span className="user">
      <Avatar user={user} size={32} />
      {nameOf(user)}
    </span>
  );
}
