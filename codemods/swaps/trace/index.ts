import type { Candidates } from '../../binding/candidates.js';
import type { MappingModule } from '../../binding/mapping-module.js';
import { Failures } from '../../components/failures.js';
import type { ComponentIndex } from '../../components/index.js';
import { runProject } from '../../sources/index.js';
import type { Call, Data, Response } from '../../sources/values/types.js';
import { World } from '../../sources/values/world.js';
import type { Path } from '../../syntax/source.js';
import { escapesOf } from './escapes.js';
import { findFailureReads } from './failures.js';
import { Log } from './log.js';
import { createModels } from './models.js';
import { QueryCache } from '../../sources/plumbing/query-cache.js';
import { Shapes } from './shapes.js';

export interface Trace {
  readonly shapes: Shapes;
  /** The call of an HTTP client that gives each response. A data library may send its own. */
  readonly sent: ReadonlyMap<Data, Call>;
  /** The first place that reads a response's body when its request has failed. */
  readonly failureReadOf: (response: Response, call: Call | undefined) => Path | undefined;
  /** False if the run failed on some code, whose reads are then unknown. */
  readonly isWhole: boolean;
}

/** Runs the project once more, and notes all that is done with each response. */
export function traceResponses(
  index: ComponentIndex,
  mapping: MappingModule,
  candidates: Candidates,
): Trace {
  const log = new Log(new QueryCache());
  const sent = new Map<Data, Call>();
  const failures = new Failures();
  const world = new World(index, createModels({ mapping, candidates, log }, sent), failures, log);
  runProject(world);
  return {
    shapes: new Shapes(log, escapesOf(world, log)),
    sent,
    failureReadOf: findFailureReads(world, log),
    isWhole: failures.count === 0,
  };
}
