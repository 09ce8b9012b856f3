import type { Binding } from '@babel/traverse';
import { bindingOf } from '../modules/imports.js';
import { attributesOf, child, children, part } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/**
 * What exports an adapter under its component's old name: the value in `const Card = LegacyCard`, or a
 * function that only renders it.
 */
export function frontOf(adapter: Binding): Path | null {
  const [use, ...others] = adapter.referencePaths.filter(
    ({ parent }) => parent.type !== 'TSTypeQuery',
  );
  if (!use || others.length > 0) return null;
  const fn = use.getFunctionParent();
  if (!fn) return use.key === 'init' ? use : null;
  return fn.isFunctionDeclaration() && passesPropsTo(fn, use) ? fn : null;
}

function passesPropsTo(fn: Path, tag: Path): boolean {
  const [statement, ...others] = children(part(fn, 'body'), 'body');
  const element = statement?.isReturnStatement() ? child(statement, 'argument') : null;
  if (others.length > 0 || !element?.isJSXElement() || element.node !== tag.parentPath!.parent)
    return false;
  const [spread, ...attributes] = attributesOf(element);
  const props = spread && child(spread, 'argument');
  return attributes.length === 0 && !!props && bindingOf(props)?.kind === 'param';
}
