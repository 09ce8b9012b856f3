// The package `backend`, which fixtures import and the analysis can't see into. visit.ts supplies it.
import type { ComponentType, ReactNode } from 'react';
import type { Issue, Post, User } from './models.js';

export function usePost(id: number): Post;
export function usePosts(): Post[];
export function useUser(id: number): User;
export function useUsers(): User[];
export function useViewer(): User;
export function useIssue(id: number): Issue;
export function useIssues(): Issue[];
/** A post, under a name that doesn't say so. */
export function useAnything(id: number): unknown;
/** Its calls are compared. */
export function track(...args: unknown[]): void;
export function rank(post: { like_count: number; author: { follower_count: number } }): number;
export function withTheme<Props>(view: ComponentType<Props>): ComponentType<Omit<Props, 'theme'>>;
/** Renders `component` for each item, which it passes in the prop named by `as`. */
export function Repeat(props: { items: unknown[]; as: string; component: unknown }): ReactNode;
