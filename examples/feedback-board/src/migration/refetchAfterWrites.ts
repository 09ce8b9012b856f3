import { isFulfilled, type Middleware } from '@reduxjs/toolkit';
import { refetchQueries } from 'isograph-migrate/runtime';
import { addComment, setLiked } from '../store/posts';
import { environment } from './environment';

const isWrite = isFulfilled(setLiked, addComment);

/** Likes and comments still go through REST, so a page on Isograph has to be told of them. */
export const refetchAfterWrites: Middleware = () => (next) => (action) => {
  if (isWrite(action)) refetchQueries(environment).catch(reportError);
  return next(action);
};
