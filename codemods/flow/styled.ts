import { typeArgumentsOf } from '../declared/types.js';
import { roleOfExport } from '../libraries/index.js';
import type { Argument } from '../origins/frames.js';
import { roleOfChain } from '../origins/roles.js';
import { originsOf, type PackageOrigin } from '../origins/search.js';
import { baseOf } from '../origins/styled.js';
import { child, children, keyOf, returnsOf, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { invoke } from './calls.js';
import { namesProp } from './library/paths.js';
import type { Tracer } from './tracer.js';
import { withRivals, type Context, type Shape, type Sink } from './types.js';

/** `memo(Card)`, or a component that `styled` made. */
export function isWrapping(origin: PackageOrigin): boolean {
  if (isMemo(origin)) return origin.args.length === 1;
  return !!roleOfChain(origin, 'styles')?.component && !origin.names.includes('withComponent');
}

function isMemo({ specifier, names }: PackageOrigin): boolean {
  return roleOfExport(specifier, names.join('.'), 'wrapper')?.kind === 'memo';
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
  origin: PackageOrigin,
  site: Path,
  props: Shape,
  outer: Context,
): Argument | 'host' | 'unknown' {
  const { args } = origin;
  if (isMemo(origin)) return args[0]!;
  const base = baseOf(origin);
  const context = { ...withRivals(outer, ['unseen']), viaComponent: true };
  const visit = (path: Path, frame: Argument['frame'], key: string | null): void => {
    const value = unwrap(path.isSpreadElement() ? child(path, 'argument')! : path);
    if (!tracer.firstTime(value, props, context, 'style')) return;
    const result: Sink = (at, _shape, where) => {
      // `data: (props) => props.data` changes nothing.
      if (props.kind !== 'key' || props.key !== key) at.escape(value, where, 'unknown');
    };
    for (const found of originsOf(tracer.index, value, frame)) {
      if (found.kind === 'package') {
        // Styles that are included, or a package's helper that was given functions or a prop's name.
        const isComponent = roleOfChain(found, 'styles')?.component;
        if (!isComponent) found.args.forEach((each) => visit(each.path, each.frame, null));
        if (!roleOfChain(found, 'styles') && found.args.some((each) => namesProp(each.path, props)))
          tracer.escape(value, context, 'package');
      } else if (found.kind === 'node' && found.path.isFunction()) {
        invoke(tracer, { path: value, frame }, 0, props, context, site, result, {
          origins: [found],
        });
        // `${(props) => props.wide && css`…`}`: what it returns gets the props too.
        for (const returned of returnsOf(found.path)) visit(returned, found.frame, null);
      } else if (found.kind === 'node') {
        for (const each of [
          ...children(found.path, 'properties'),
          ...children(found.path, 'elements'),
        ])
          if (each.node)
            visit(
              each.isObjectProperty() ? child(each, 'value')! : each,
              found.frame,
              keyOf(each.node),
            );
      }
    }
  };
  for (const each of args) if (each !== base) visit(each.path, each.frame, null);
  annotateStyles(tracer, origin, site, props, context);
  return props.kind === 'key' && props.key.startsWith('$') ? 'host' : base;
}

/** Notes the types of a styled component's own props: the `Props` of `styled.div<Props>`. */
function annotateStyles(
  tracer: Tracer,
  origin: PackageOrigin,
  site: Path,
  shape: Shape,
  context: Context,
): void {
  const resume: Sink = (at, props, where) => void passToStyles(at, origin, site, props, where);
  for (const owner of [...origin.calls.map((call) => call.site), ...(origin.templates ?? [])]) {
    const [path] = typeArgumentsOf(owner);
    if (path) tracer.usage.annotations.push({ path, owner, shape, context, resume });
  }
}
