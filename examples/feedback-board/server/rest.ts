import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Connect } from 'vite';
import type { CommentRow, Database, MilestoneRow, PostRow, UserRow } from './database';

type Answer = [status: number, body: unknown];

export function serveRest(database: Database): Connect.SimpleHandleFunction {
  return async (request, response) => {
    const [status, body] = await answer(database, request);
    response.writeHead(status, { 'content-type': 'application/json' });
    response.end(JSON.stringify(body));
  };
}

async function answer(database: Database, request: IncomingMessage): Promise<Answer> {
  const match = /^\/posts(?:\/(\d+)(\/\w+)?)?$/.exec(request.url ?? '');
  if (!match) return [404, { error: 'No such route.' }];

  const [, id, rest = ''] = match;
  if (!id) return [200, database.posts.map(summaryJson)];
  const post = database.findPost(id);
  if (!post) return [404, { error: 'No such post.' }];

  switch (`${request.method} /posts/:id${rest}`) {
    case 'GET /posts/:id':
      return [200, detailJson(post)];
    case 'PUT /posts/:id/like':
      return [200, summaryJson(database.setLiked(post, true))];
    case 'DELETE /posts/:id/like':
      return [200, summaryJson(database.setLiked(post, false))];
    case 'POST /posts/:id/comments': {
      const input = (await json(request).catch(() => null)) as { body?: unknown } | null;
      if (typeof input?.body !== 'string') return [422, { error: 'A comment needs a body.' }];
      return [201, commentJson(database.addComment(post, input.body))];
    }
    default:
      return [404, { error: 'No such route.' }];
  }
}

function summaryJson(post: PostRow) {
  return {
    id: post.id,
    title: post.title,
    body: post.body,
    status: post.status.toLowerCase(),
    created_at: post.createdAt,
    view_count: post.viewCount,
    like_count: post.likeCount,
    viewer_has_liked: post.viewerHasLiked,
    comment_count: post.comments.length,
    author: userJson(post.author),
    tags: post.tags,
  };
}

function detailJson(post: PostRow) {
  return {
    ...summaryJson(post),
    assignee: post.assignee && userJson(post.assignee),
    milestone: post.milestone && milestoneJson(post.milestone),
    comments: post.comments.map(commentJson),
  };
}

function commentJson({ id, body, createdAt, author }: CommentRow) {
  return { id, body, created_at: createdAt, author: author && userJson(author) };
}

function milestoneJson({ id, title, dueOn, percentDone }: MilestoneRow) {
  return { id, title, due_on: dueOn, percent_done: percentDone };
}

function userJson({ id, handle, displayName, avatarUrl, isStaff }: UserRow) {
  return { id, handle, display_name: displayName, avatar_url: avatarUrl, is_staff: isStaff };
}
