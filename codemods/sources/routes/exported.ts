import type { ComponentIndex } from '../../components/index.js';
import { child } from '../../syntax/nodes.js';
import type { Path, SourceFile } from '../../syntax/source.js';

/** The function, class or expression that a file exports under a name. */
export function exportedValues({ graph }: ComponentIndex, file: SourceFile, name: string): Path[] {
  return graph.definitionsIn(file, name).flatMap((definition) => {
    if (definition.kind === 'expression') return definition.path;
    const declared =
      definition.kind === 'local' &&
      definition.file.program.scope.getBinding(definition.name)?.path;
    return declared
      ? declared.isVariableDeclarator()
        ? (child(declared, 'init') ?? [])
        : declared
      : [];
  });
}
