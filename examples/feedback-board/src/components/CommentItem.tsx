import { formatDate } from '../lib/format';
import type { Comment } from '../types';
import { UserChip } from './UserChip';

export function CommentItem({ comment }: { comment: Comment }) {
  return (
    <li className={comment.author?.is_staff ? 'comment official' : 'comment'}>
      <div className="meta">
        {comment.author ? <UserChip user={comment.author} /> : <i>Deleted account</i>}
        <time dateTime={comment.created_at}>{formatDate(comment.created_at)}</time>
      </div>
      <p>{comment.body}</p>
    </li>
  );
}
