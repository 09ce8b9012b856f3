import { pluralize } from '../lib/format';
import type { Post } from '../types';
import { Byline } from './Byline';
import { LikeButton } from './LikeButton';

export function PostArticle({ post }: { post: Post }) {
  const { title, body, view_count } = post;

  return (
    <article className="card post">
      <LikeButton post={post} />
      <div>
        <h1>{title}</h1>
        <div className="meta">
          <Byline post={post} />
          <span className="views">{pluralize(view_count, 'view')}</span>
        </div>
        {body.split('\n\n').map((paragraph, index) => (
          <p key={index}>{paragraph}</p>
        ))}
      </div>
    </article>
  );
}
