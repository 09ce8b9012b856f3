import type { Options } from '../options.js';
import type { Line } from '../report/line.js';
import type { Workspace } from '../workspace.js';

export interface Run {
  readonly workspace: Workspace;
  readonly options: Options;
}

export type Row = (run: Run) => Promise<Line[]>;
