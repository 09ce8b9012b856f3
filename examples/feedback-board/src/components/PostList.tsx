import { useState } from 'react';
import type { Post } from '../types';
import { PostCard } from './PostCard';

export function PostList({ posts }: { posts: Post[] }) {
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState('top');

  const shown = posts
    .filter((post) => post.title.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) =>
      order === 'top' ? b.like_count - a.like_count : b.created_at.localeCompare(a.created_at),
    );

  return (
    <section className="stack">
      <div className="toolbar">
        <input
          type="search"
          placeholder="Search requests"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <select aria-label="Order" value={order} onChange={(event) => setOrder(event.target.value)}>
          <option value="top">Most liked</option>
          <option value="new">Newest</option>
        </select>
      </div>
      {shown.length === 0 && <p className="empty">No request matches your search.</p>}
      <ul className="stack">
        {shown.map((post) => (
          <PostCard key={post.id} post={post} />
        ))}
      </ul>
    </section>
  );
}
