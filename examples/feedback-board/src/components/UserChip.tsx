import { nameOf } from '../lib/format';
import type { User } from '../types';
import { Avatar } from './Avatar';

export function UserChip({ user }: { user: User }) {
  return (
    <span className="user">
      <Avatar user={user} />
      {nameOf(user)}
      {user.is_staff && <span className="staff">Staff</span>}
    </span>
  );
}
