/** What a styled component renders, and which of the app's functions get its props. */
import type * as t from '@babel/types';
import type { ComponentIndex } from '../components/index.js';
import * as nodes from '../syntax/nodes.js';
import { child, children } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import type { Argument, Frame } from './frames.js';
import { roleOfChain } from './roles.js';
import { originsOf, type Origin, type PackageOrigin } from './search.js';

/** The props that name a component to render in place of the one that was styled. */
const REPLACING = ['as', 'forwardedAs'];

export function isStyledComponent(origin: Origin): origin is PackageOrigin {
  return origin.kind === 'package' && !!roleOfChain(origin, 'styles')?.component;
}

/** The argument of `styled(Card)`. It is `host` for `styled.div` and for `styled('div')`. */
export function baseOf({ names, args }: PackageOrigin): Argument | 'host' | 'unknown' {
  const [first = ''] = names.filter((name) => name !== 'styled');
  if (!/^(attrs|withConfig|extend)?$/.test(first)) return 'host';
  const [base] = args;
  if (!base) return 'unknown';
  return nodes.literalOf(base.path.node) === null ? base : 'host';
}

/** The `Link` of `<Button as={Link}>`. `site` is an element or a call of `createElement`. */
export function replacementsAt(index: ComponentIndex, site: Path, frame: Frame | null): Origin[] {
  const objects = nodes.isCall(site)
    ? children(site, 'arguments').slice(1, 2)
    : nodes.attributesOf(site).flatMap((each) => child(each, 'argument') ?? []);
  return REPLACING.flatMap((name) => {
    const written = nodes.isCall(site) ? null : nodes.attributeValue(site, name);
    return [
      ...(written ? originsOf(index, written, frame) : []),
      ...objects.flatMap((object) => originsOf(index, object, frame, [name])),
    ];
  }).filter((origin) => origin.kind !== 'node' || nodes.literalOf(origin.path.node) === null);
}

/** The functions and classes among a component's styles and `attrs`, at any depth. */
export function codeInStyles(index: ComponentIndex, styled: PackageOrigin): Path[] {
  const found: Path[] = [];
  const seen = new Set<t.Node>();
  const visit = (path: Path): void => {
    if (!path.node || seen.has(path.node)) return;
    seen.add(path.node);
    if (path.isObjectProperty()) return visit(nodes.part(path, 'value'));
    if (path.isSpreadElement()) return visit(nodes.part(path, 'argument'));
    for (const origin of originsOf(index, path, null)) {
      if (origin.kind === 'package' && !roleOfChain(origin, 'styles')?.component)
        origin.args.forEach((each) => visit(each.path));
      if (origin.kind !== 'node') continue;
      const value = origin.path;
      if (value.isFunction() || value.isClass()) found.push(value);
      if (value.isFunction()) nodes.returnsOf(value).forEach(visit);
      else [...children(value, 'properties'), ...children(value, 'elements')].forEach(visit);
    }
  };
  styled.args.forEach(({ path }) => visit(path));
  return found;
}
