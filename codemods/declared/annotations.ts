import { child, children } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';

/** The type inside `: T`. */
export function annotationOf(owner: Path | null | undefined, key = 'typeAnnotation'): Path | null {
  const holder = owner ? child(owner, key) : null;
  return holder?.isTSTypeAnnotation() || holder?.isTypeAnnotation()
    ? child(holder, 'typeAnnotation')
    : holder;
}

export function typeArgumentsOf(reference: Path, key = 'typeParameters'): Path[] {
  const list = child(reference, key);
  return list ? children(list, 'params') : [];
}

/** `['api', 'Post']` for `api.Post<T>`. Empty for a type that is no reference. */
export function referencedName(type: Path): string[] {
  const { node } = type;
  switch (node.type) {
    case 'Identifier':
      return [node.name];
    case 'TSTypeReference':
      return referencedName(child(type, 'typeName')!);
    case 'TSExpressionWithTypeArguments':
      return referencedName(child(type, 'expression')!);
    case 'GenericTypeAnnotation':
    case 'InterfaceExtends':
      return referencedName(child(type, 'id')!);
    case 'TSQualifiedName':
      return [...referencedName(child(type, 'left')!), node.right.name];
    case 'QualifiedTypeIdentifier':
      return [...referencedName(child(type, 'qualification')!), node.id.name];
    default:
      return [];
  }
}

/** The declaration of the `T` that a type names, if it names a type parameter. */
export function typeParameterOf(type: Path): Path | null {
  const [name, member] = referencedName(type);
  if (name === undefined || member !== undefined) return null;
  const declared = (each: Path): Path | undefined =>
    typeArgumentsOf(each).find(
      ({ node }) =>
        (node.type === 'TSTypeParameter' || node.type === 'TypeParameter') && node.name === name,
    );
  const owner = type.findParent((each) => !!declared(each));
  return owner && declared(owner)!;
}
