import { useState } from 'react';
import { pluralize } from '../lib/format';
import type { PostDetail } from '../types';
import { CommentForm } from './CommentForm';
import { CommentItem } from './CommentItem';

const RECENT_COMMENTS = 3;

export function Discussion({ post }: { post: PostDetail }) {
  const [expanded, setExpanded] = useState(false);
  const hidden = expanded ? 0 : Math.max(0, post.comments.length - RECENT_COMMENTS);

  return (
    <section className="card discussion">
      <h3>{pluralize(post.comment_count, 'comment')}</h3>
      {hidden > 0 && (
        <button className="link" onClick={() => setExpanded(true)}>
          Show {pluralize(hidden, 'earlier comment')}
        </button>
      )}
      <ul>
        {post.comments.slice(hidden).map((comment) => (
          <CommentItem key={comment.id} comment={comment} />
        ))}
      </ul>
      <CommentForm post={post} />
    </section>
  );
}
