import { stores } from './redux.js';
import { fn, named, receiver, variadic } from './roles/functions.js';
import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const query: Exports = { createApi: [{ is: 'endpoints' }, { is: 'plumbing', kind: 'endpoints' }] };

const toolkit: Exports = {
  ...plumbing('redux-store', 'configureStore'),
  ...plumbing('slice', 'createSlice'),
  ...plumbing('case-reducers', 'createReducer'),
  ...plumbing('action-creator', 'createAction'),
  ...plumbing('async-thunk', 'createAsyncThunk'),
  ...plumbing('entity-adapter', 'createEntityAdapter'),
};

export const reduxToolkit: Library = {
  name: 'Redux Toolkit',
  modules: {
    '@reduxjs/toolkit': [
      stores,
      toolkit,
      {
        ...named({
          'createAsyncThunk() createAsyncThunk.withTypes()()': fn({ does: 'run-thunk' }),
          'createAction()': receiver('action'),
          'compose()': variadic({ does: 'pipe', from: 'last' }),
        }),
        configureStore: { is: 'thunk-extra', at: ['thunk', 'extraArgument'] },
        'createSlice().actions.*': { is: 'slice-action' },
        'configureStore().dispatch': { is: 'dispatch' },
      },
    ],
    '@reduxjs/toolkit/query': query,
    '@reduxjs/toolkit/query/react': query,
  },
};
