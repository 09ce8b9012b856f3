import { plumbing } from './roles/sources.js';
import type { Exports, Library } from './types.js';

const effects: Exports = {
  ...plumbing('saga-call', 'call', 'fork'),
  ...plumbing('saga-put', 'put', 'putResolve'),
};

export const reduxSaga: Library = {
  name: 'Redux-Saga',
  modules: { 'redux-saga/effects': effects, 'typed-redux-saga': effects },
};
