import { useState, type FormEvent } from 'react';
import { nameOf } from '../lib/format';
import { useAppDispatch } from '../store';
import { addComment } from '../store/posts';
import type { Post } from '../types';

export function CommentForm({ post }: { post: Post }) {
  const dispatch = useAppDispatch();
  const [draft, setDraft] = useState('');

  async function handleSubmit(event: FormEvent) {
    event.preventDefault();
    const result = await dispatch(addComment({ postId: post.id, body: draft.trim() }));
    // The draft stays if the request failed, so that nobody has to type it twice.
    if (addComment.fulfilled.match(result)) setDraft('');
  }

  return (
    <form className="toolbar" onSubmit={handleSubmit}>
      <input
        aria-label="Comment"
        placeholder={`Reply to ${nameOf(post.author)}`}
        value={draft}
        onChange={(event) => setDraft(event.target.value)}
      />
      <button className="primary" disabled={draft.trim() === ''}>
        Send
      </button>
    </form>
  );
}
