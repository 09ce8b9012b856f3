import type { ComponentIndex } from '../../components/index.js';
import { bindingOf } from '../../modules/imports.js';
import { attributeOf, child, children, unwrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Shape } from '../trace/shapes.js';

/** `<Badge {...book} />` finds no `small` in a book, if that is a prop that other callers write out. */
export function isOwnProp(index: ComponentIndex, key: string, { reads }: Shape): boolean {
  const isOwn = (read: Path): boolean => {
    const component = index.componentAround(read);
    const props =
      component && children(component.core, 'params')[index.propsPosition(component.core)];
    if (!component || !props || !isKeyOf(read, props)) return false;
    return component.sites.some(({ element }) => attributeOf(element, key));
  };
  return reads.length > 0 && reads.every(isOwn);
}

/** In the pattern of the props, or taken from the variable that holds them. */
function isKeyOf(read: Path, props: Path): boolean {
  const pattern = read.isObjectProperty() ? read.parentPath : null;
  if (pattern === props) return true;
  const holder = pattern ? child(pattern.parentPath!, 'init') : child(read, 'object');
  return !!holder && bindingOf(unwrap(holder))?.path === props;
}
