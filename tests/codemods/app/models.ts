// The REST API's objects. TypeScript fixtures get this file as src/models.ts.

export interface User {
  id: number;
  login: string;
  display_name: string;
  avatar_url: string;
  bio?: string | null;
  html_url: string;
  follower_count: number;
  is_admin: boolean;
  team: { id: number; name: string; slug: string } | null;
  team_name: string | null;
}

export interface Comment {
  id: number;
  text: string;
  score: number;
  created_at: string;
  author: User | null;
  replies: Comment[];
}

export interface Post {
  id: number;
  title: string;
  body: string;
  excerpt: string | null;
  author_name: string;
  like_count: number;
  published_at: string | null;
  reading_minutes: number;
  is_pinned: boolean;
  tags: string[];
  author: User;
  reviewer: User | null;
  cover: { url: string; width: number; alt_text: string | null } | null;
  reactions: { emoji: string; count: number; viewer_has_reacted: boolean }[];
  comments: Comment[];
  revisions: { id: number; summary: string; word_count: number }[] | null;
}

export enum IssueState {
  Open = 'open',
  Closed = 'closed',
}

export interface Issue {
  id: number;
  number: number;
  title: string;
  html_url: string;
  state: IssueState;
  priority: 'low' | 'normal' | 'very-high' | null;
  user: User | null;
  assignees: User[];
  labels: { id: number; name: string; color: string }[];
  comments: number;
}
