import type { Argument } from '../origins/frames.js';
import type { PackageOrigin } from '../origins/search.js';
import { child, children, keyOf, literalOf, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import type { Tracer } from './tracer.js';
import { withRivals, type Context, type Shape, type Sink } from './types.js';

/** `memo(Card)`, or a component that `styled` made. */
export function isWrapping({ specifier, names, args }: PackageOrigin): boolean {
  if (specifier === 'react') return names.join() === 'memo' && args.length === 1;
  return (/styled/.test(specifier) || names[0] === 'styled') && !names.includes('withComponent');
}

/** Attributes of DOM elements that a record's prop could be named like. */
export function isHostAttribute(name: string): boolean {
  return /^(data|value|label|title|content|media|image|list|form|result|profile|version|event|target|source|(data|aria)-.*)$/.test(
    name,
  );
}

/** Gives the props to each function among a styled component's styles. Returns what it renders. */
export function passToStyles(
  tracer: Tracer,
  { specifier, names, args }: PackageOrigin,
  site: Path,
  props: Shape,
  outer: Context,
): Argument | 'host' | 'unknown' {
  if (specifier === 'react') return args[0]!;
  const takesBase = /^(attrs|withConfig|extend)?$/.test(
    names.filter((name) => name !== 'styled')[0] ?? '',
  );
  const base = takesBase ? args[0] : undefined;
  const context = { ...withRivals(outer, ['unseen']), viaComponent: true };
  const visit = (path: Path, frame: Argument['frame'], key: string | null): void => {
    const value = unwrap(path);
    if (value.isObjectExpression()) {
      return children(value, 'properties').forEach((each) =>
        visit(child(each, 'value') ?? each, frame, keyOf(each.node)),
      );
    }
    const result: Sink = (at, _shape, where) => {
      // `data: (props) => props.data` changes nothing.
      if (props.kind !== 'key' || props.key !== key) at.escape(value, where, 'unknown');
    };
    invoke(tracer, { path: value, frame }, 0, props, context, site, result, { optional: true });
  };
  for (const { path, frame } of args) if (path !== base?.path) visit(path, frame, null);
  if (!takesBase || (props.kind === 'key' && props.key.startsWith('$'))) return 'host';
  return !base ? 'unknown' : literalOf(base.path.node) === null ? base : 'host';
}
