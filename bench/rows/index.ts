import { apply } from './apply.js';
import { compile } from './compile.js';
import { leaves } from './leaves.js';
import { navigate } from './navigate.js';
import { replan } from './replan.js';
import type { Row } from './row.js';
import { scaleApply, scaleCompile, scaleNormalize, scalePlan } from './scale.js';
import { size } from './size.js';
import { normalize, read, render } from './store.js';
import { tsc } from './tsc.js';
import { proportional, update } from './update.js';
import { watch } from './watch.js';

export const rows: Readonly<Record<string, Row>> = {
  compile,
  watch,
  tsc,
  apply,
  replan,
  normalize,
  read,
  render,
  update,
  proportional,
  navigate,
  leaves,
  size,
  'scale-compile': scaleCompile,
  'scale-plan': scalePlan,
  'scale-apply': scaleApply,
  'scale-normalize': scaleNormalize,
};
