import type { DirectiveNode } from '../literals/ast.js';
import type { Reporter } from './reporter.js';

const directives = {
  component: { belongs: 'the declaration of a `field`', flags: [] },
  include: { belongs: 'a selection', flags: [] },
  lazyLoad: { belongs: 'an `entrypoint`', flags: ['reader', 'normalization'] },
  list: { belongs: 'the selection of a server field or a client-only field', flags: [] },
  loadable: {
    belongs: 'the selection of a client field or a server field',
    flags: ['lazyLoadArtifact', 'lazyLoadData'],
  },
  skip: { belongs: 'a selection', flags: [] },
  updatable: { belongs: 'the selection of a server field', flags: [] },
} satisfies Record<string, { belongs: string; flags: string[] }>;

type DirectiveName = keyof typeof directives;

export interface Directive {
  readonly name: DirectiveName;
  /** Each argument is a constant boolean. `@include` and `@skip` are read by `conditions.ts`. */
  readonly flags: ReadonlyMap<string, boolean>;
}

/** The one directive at a place, if it is one that the place allows. */
export function readDirective(
  reporter: Reporter,
  nodes: readonly DirectiveNode[],
  place: string,
  allowed: readonly DirectiveName[] = [],
): Directive | undefined {
  if (nodes.length === 0) return undefined;
  let found: Directive | undefined;
  for (const node of reporter.distinct(nodes, 'directive')) {
    const name = node.name.value as DirectiveName;
    if (!Object.hasOwn(directives, name)) {
      reporter.report('unknown-directive', node.name, name, Object.keys(directives));
    } else if (!allowed.includes(name)) {
      reporter.report('misplaced-directive', node.name, name, place, directives[name].belongs);
    } else if (found) {
      reporter.report('combined-directives', node.name, found.name, name);
    } else {
      found = { name, flags: readFlags(reporter, node, directives[name].flags) };
    }
  }
  return found;
}

function readFlags(
  reporter: Reporter,
  directive: DirectiveNode,
  known: readonly string[],
): Map<string, boolean> {
  const flags = new Map<string, boolean>();
  for (const { name, value } of reporter.distinct(directive.args, 'argument')) {
    const isKnown = known.includes(name.value);
    if (isKnown && value.kind === 'Boolean') {
      flags.set(name.value, value.value);
    } else {
      const place = isKnown ? value : name;
      reporter.report('invalid-directive-argument', place, directive.name.value, name.value, known);
    }
  }
  return flags;
}
