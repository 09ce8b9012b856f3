import type { Failures } from '../components/failures.js';
import type { ComponentIndex } from '../components/index.js';
import { createListing } from './listing/index.js';
import { runRouteFile } from './plumbing/routers.js';
import type { Sources } from './types.js';
import { collectUses } from './uses.js';
import { run } from './values/statements.js';
import { World } from './values/world.js';

/**
 * Finds where server data enters, and which components it reaches. The whole project is run once on
 * sets of possible values, in which a response is a value that notes each key that is read from it.
 */
export function findSources(index: ComponentIndex, failures: Failures): Sources {
  const { models, observer } = createListing();
  const world = new World(index, models, failures, observer);
  runProject(world);
  return collectUses(world, failures);
}

export function runProject(world: World): void {
  for (const file of world.index.graph.files.values()) {
    world.agenda.soon(() => {
      run(world.top, file.program);
      runRouteFile(world, file);
    }, file.program);
  }
  world.agenda.run();
}
