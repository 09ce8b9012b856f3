import { samplePosts, viewer } from './sampleData';

export interface UserRow {
  id: number;
  handle: string;
  displayName: string | null;
  avatarUrl: string | null;
  isStaff: boolean;
}

export interface TagRow {
  id: number;
  name: string;
  color: string;
}

export interface MilestoneRow {
  id: number;
  title: string;
  dueOn: string | null;
  percentDone: number;
}

export interface CommentRow {
  id: number;
  body: string;
  createdAt: string;
  author: UserRow | null;
}

export interface PostRow {
  id: number;
  title: string;
  body: string;
  status: 'OPEN' | 'PLANNED' | 'IN_PROGRESS' | 'SHIPPED';
  createdAt: string;
  viewCount: number;
  likeCount: number;
  viewerHasLiked: boolean;
  author: UserRow;
  assignee: UserRow | null;
  milestone: MilestoneRow | null;
  tags: TagRow[];
  comments: CommentRow[];
}

// The sample world stands still, so that two runs of the app show the same page.
const now = '2025-03-20T12:00:00Z';

export class Database {
  readonly posts = structuredClone(samplePosts);

  findPost(id: string): PostRow | undefined {
    return this.posts.find((post) => String(post.id) === id);
  }

  setLiked(post: PostRow, liked: boolean): PostRow {
    if (post.viewerHasLiked !== liked) post.likeCount += liked ? 1 : -1;
    post.viewerHasLiked = liked;
    return post;
  }

  addComment(post: PostRow, body: string): CommentRow {
    const id = this.posts.flatMap(({ comments }) => comments).length + 1;
    const comment = { id, body, createdAt: now, author: viewer };
    post.comments.push(comment);
    return comment;
  }
}
