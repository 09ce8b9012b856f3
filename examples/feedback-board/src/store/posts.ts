import { createAsyncThunk, createSlice } from '@reduxjs/toolkit';
import { request } from '../lib/api';
import type { Comment, Post, PostDetail } from '../types';

export const fetchPosts = createAsyncThunk('posts/fetchAll', () =>
  request<Post[]>('GET', '/posts'),
);

export const fetchPost = createAsyncThunk('posts/fetchOne', (id: string) =>
  request<PostDetail>('GET', `/posts/${id}`),
);

export const setLiked = createAsyncThunk(
  'posts/setLiked',
  ({ postId, liked }: { postId: number; liked: boolean }) =>
    request<Post>(liked ? 'PUT' : 'DELETE', `/posts/${postId}/like`),
);

export const addComment = createAsyncThunk(
  'posts/addComment',
  ({ postId, body }: { postId: number; body: string }) =>
    request<Comment>('POST', `/posts/${postId}/comments`, { body }),
);

interface PostsState {
  board: Post[] | null;
  details: Record<string, PostDetail | undefined>;
}

const initialState: PostsState = { board: null, details: {} };

function copiesOf(state: PostsState, id: number): Post[] {
  const copies = [state.board?.find((post) => post.id === id), state.details[id]];
  return copies.filter((post) => post !== undefined);
}

const slice = createSlice({
  name: 'posts',
  initialState,
  reducers: {
    postsViewed(state) {
      for (const post of [...(state.board ?? []), ...Object.values(state.details)]) {
        if (post) post.view_count += 1;
      }
    },
  },
  extraReducers: (builder) => {
    builder
      .addCase(fetchPosts.fulfilled, (state, { payload }) => {
        state.board = payload;
      })
      .addCase(fetchPost.fulfilled, (state, { payload }) => {
        state.details[payload.id] = payload;
      })
      .addCase(setLiked.fulfilled, (state, { payload, meta }) => {
        for (const post of copiesOf(state, meta.arg.postId)) Object.assign(post, payload);
      })
      .addCase(addComment.fulfilled, (state, { payload, meta }) => {
        state.details[meta.arg.postId]?.comments.push(payload);
        for (const post of copiesOf(state, meta.arg.postId)) post.comment_count += 1;
      });
  },
});

export const { postsViewed } = slice.actions;
export const postsReducer = slice.reducer;
