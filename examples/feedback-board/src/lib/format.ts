import type { PostStatus, User } from '../types';

export const statusLabels: Record<PostStatus, string> = {
  open: 'Open',
  planned: 'Planned',
  in_progress: 'In progress',
  shipped: 'Shipped',
};

const dates = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

export function formatDate(timestamp: string) {
  return dates.format(new Date(timestamp));
}

export function pluralize(count: number, noun: string) {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}

export function nameOf(user: User) {
  return user.display_name ?? `@${user.handle}`;
}
