export type PostStatus = 'open' | 'planned' | 'in_progress' | 'shipped';

export interface User {
  id: number;
  handle: string;
  display_name: string | null;
  avatar_url: string | null;
  is_staff: boolean;
}

export interface Tag {
  id: number;
  name: string;
  color: string;
}

export interface Milestone {
  id: number;
  title: string;
  due_on: string | null;
  percent_done: number;
}

export interface Comment {
  id: number;
  body: string;
  created_at: string;
  author: User | null;
}

/** What `GET /api/posts` lists. */
export interface Post {
  id: number;
  title: string;
  body: string;
  status: PostStatus;
  created_at: string;
  view_count: number;
  like_count: number;
  viewer_has_liked: boolean;
  comment_count: number;
  author: User;
  tags: Tag[];
}

/** What `GET /api/posts/:id` returns. */
export interface PostDetail extends Post {
  assignee: User | null;
  milestone: Milestone | null;
  comments: Comment[];
}
