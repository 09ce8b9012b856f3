import { createSlice, isPending, isRejected } from '@reduxjs/toolkit';

const slice = createSlice({
  name: 'error',
  initialState: null as string | null,
  reducers: {},
  extraReducers: (builder) => {
    builder
      .addMatcher(isPending, () => null)
      .addMatcher(isRejected, (_, { error }) => error.message ?? 'Something went wrong.');
  },
});

export const errorReducer = slice.reducer;
