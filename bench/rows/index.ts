import { compile } from './compile.js';
import { leaves } from './leaves.js';
import { navigate } from './navigate.js';
import type { Row } from './row.js';
import { size } from './size.js';
import { normalize, read, render } from './store.js';
import { proportional, update } from './update.js';

export const rows: Readonly<Record<string, Row>> = {
  compile,
  normalize,
  read,
  render,
  update,
  proportional,
  navigate,
  leaves,
  size,
};
