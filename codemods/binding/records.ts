import picomatch from 'picomatch';
import { isInside } from '../../compiler/sources/list.js';
import type { ComponentIndex } from '../components/index.js';
import { rootHintOf } from '../components/root-hints.js';
import { isRootHook } from '../components/roots.js';
import type { Component } from '../components/types.js';
import { displayPath } from '../project/paths.js';
import { contains } from '../syntax/nodes.js';
import type { Candidates } from './candidates.js';
import type { Inference } from './infer.js';
import type { Candidate, Unit } from './types.js';

/** Whether a component is one that the codemods may migrate. */
export function eligibility(index: ComponentIndex): (component: Component) => boolean {
  const isListable = listability(index);
  return (component) => component.migration === null && isListable(component);
}

/** Whether a component is the project's to migrate, and no root yet. */
export function listability(index: ComponentIndex): (component: Component) => boolean {
  const { settings, config, directory } = index.graph.project;
  const globs = settings.ignore.map((glob) => glob.replace(/^\.\//, '').replace(/\/$/, ''));
  const isIgnored = picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  return ({ file, name, id, core }) =>
    !file.calls.some((call) => contains(core, call) && isRootHook(call)) &&
    isInside(config.projectRoot, file.path) &&
    !globs.includes(name) &&
    !globs.includes(id) &&
    !(globs.length > 0 && isIgnored(displayPath(directory, file.path)));
}

/** The records that a component would declare, not yet bound. Null when it has none. */
export function chooseRecords(
  candidates: Candidates,
  component: Component,
  inferred: ReadonlyMap<Candidate, Inference>,
): Unit | null {
  const { settings } = candidates.index.graph.project;
  const all = candidates.of(component);
  const typed = all.filter((candidate) => inferred.get(candidate)?.kind === 'type');
  const rooted = rootHintOf(settings, component)?.records ?? {};
  // What a component takes from the store beside its own records, the viewer say, stays as it is.
  const own = typed.filter(
    ({ source, prop }) => source === 'caller' || Object.hasOwn(rooted, prop),
  );
  const unclear = all.filter(
    (candidate) => candidate.source === 'caller' && inferred.get(candidate)?.kind === 'ambiguous',
  );
  // It is schema data for sure, so the component can't be ready without it.
  const contested = unclear.filter((candidate) => {
    const result = inferred.get(candidate);
    return result?.kind === 'ambiguous' && result.doubt !== 'equal';
  });
  const taken = [[...own, ...contested], typed, unclear].find((each) => each.length > 0);
  if (!taken) return null;
  const unit: Unit = {
    component,
    records: [],
    problems: [],
    children: new Map(),
    otherProps: all.filter(
      (candidate) => candidate.source !== 'local' && !taken.includes(candidate),
    ),
    legacyProps: [],
    indirectFeeds: new Map(),
  };
  for (const candidate of taken) {
    const result = inferred.get(candidate)!;
    unit.records.push({
      candidate,
      type: result.kind === 'type' ? result.type : null,
      selection: null,
    });
    if (result.kind !== 'ambiguous') continue;
    const types = result.types.map(({ name }) => name);
    const { path: at, prop } = candidate;
    unit.problems.push({ kind: 'ambiguous-type', at, prop, types, doubt: result.doubt });
  }
  return unit;
}
