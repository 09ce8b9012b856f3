import { configureStore } from '@reduxjs/toolkit';
import { useDispatch, useSelector } from 'react-redux';
import { refetchAfterWrites } from '../migration/refetchAfterWrites';
import { errorReducer } from './error';
import { postsReducer } from './posts';

export const store = configureStore({
  reducer: { posts: postsReducer, error: errorReducer },
  // Both checks run, but without their warning that they were slow: on a busy machine they are.
  middleware: (defaults) =>
    defaults({
      immutableCheck: { warnAfter: Infinity },
      serializableCheck: { warnAfter: Infinity },
    }).concat(refetchAfterWrites),
});

export type RootState = ReturnType<typeof store.getState>;

export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>();
export const useAppSelector = useSelector.withTypes<RootState>();
