import { fn, named, receiver, variadic } from './roles/functions.js';
import type { Exports, Library } from './types.js';

const query: Exports = { createApi: { is: 'endpoints' } };

export const reduxToolkit: Library = {
  name: 'Redux Toolkit',
  modules: {
    '@reduxjs/toolkit': {
      ...named({
        'createAsyncThunk() createAsyncThunk.withTypes()()': fn({ does: 'run-thunk' }),
        'createAction() createSlice().actions.*': receiver('action'),
        'compose()': variadic({ does: 'pipe', from: 'last' }),
      }),
      'configureStore().dispatch': { is: 'dispatch' },
    },
    '@reduxjs/toolkit/query': query,
    '@reduxjs/toolkit/query/react': query,
  },
};
