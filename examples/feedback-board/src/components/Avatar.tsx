import type { User } from '../types';

interface AvatarProps {
  user: User;
  size?: number;
}

export function Avatar({ user, size = 22 }: AvatarProps) {
  if (user.avatar_url) {
    return <img className="avatar" src={user.avatar_url} width={size} height={size} alt="" />;
  }
  return (
    <span className="avatar" style={{ width: size, height: size }} aria-hidden>
      {user.handle[0].toUpperCase()}
    </span>
  );
}
