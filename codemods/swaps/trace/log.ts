import type { Cell } from '../../sources/values/cells.js';
import type { Call } from '../../sources/values/types.js';
import type { Observer, World } from '../../sources/values/world.js';
import { child, tagOf } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { QueryCache } from '../../sources/plumbing/query-cache.js';
import { Rejections, sentBy } from './failures.js';

/** Values that go to code whose reads are unknown. */
export interface Escape {
  readonly path: Path;
  /** The callee or the tag, as a `reads` hint would name it. */
  readonly target: Path;
  readonly values: Cell;
  /** `sent` to a server or to storage, or `passed` to a package. */
  readonly how: 'sent' | 'passed';
}

/** All that one run of the project has done with its values. */
export class Log implements Observer {
  readonly reads: { path: Path; values: Cell }[] = [];
  readonly lookUps: { path: Path; holder: Cell; key: Cell }[] = [];
  readonly comparisons: { path: Path; left: Cell; right: Cell }[] = [];
  readonly calls: { call: Call; callees: Cell }[] = [];
  readonly escapes: Escape[] = [];
  readonly rejections = new Rejections();

  constructor(readonly queryCache: QueryCache) {}

  read(path: Path, values: Cell): void {
    this.reads.push({ path, values });
  }

  lookUp(path: Path, holder: Cell, key: Cell): void {
    this.lookUps.push({ path, holder, key });
  }

  compare(path: Path, left: Cell, right: Cell): void {
    this.comparisons.push({ path, left, right });
  }

  call(call: Call, callees: Cell): void {
    this.calls.push({ call, callees });
  }

  cache(key: Cell, data: Cell, options: Cell, call: Call): void {
    this.queryCache.add(key, data, options, call);
  }

  send(call: Call, values: Cell): void {
    this.escape(call, values, 'sent');
  }

  failure(world: World, code: Path, promise?: Cell): Cell {
    return this.rejections.create(world, sentBy(code, promise));
  }

  escape({ site }: Call, values: Cell, how: Escape['how']): void {
    const target = site.isJSXElement() ? tagOf(site) : (child(site, 'callee') ?? site);
    this.escapes.push({ path: site, target, values, how });
  }
}
