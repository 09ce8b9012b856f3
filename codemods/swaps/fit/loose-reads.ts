import { isRequiredArgument } from 'graphql';
import type { FieldMatcher } from '../../binding/fields.js';
import { PartTypes } from '../../binding/part-types.js';
import { recordTypeOf, type RecordType } from '../../binding/schema.js';
import type { ComponentIndex } from '../../components/index.js';
import type { Sources } from '../../sources/types.js';
import { mergeShapes, shapeOfPath, type Shape } from '../trace/shapes.js';

/**
 * The scalars that components read of records from no known request, as in a store whose filling
 * can't be followed. Any response that has such records may be where they come from.
 */
export function findLooseReads(
  index: ComponentIndex,
  sources: Sources,
  matcher: FieldMatcher,
): Map<RecordType, Shape> {
  const types = new PartTypes(index.graph.project.schema, matcher, () => undefined);
  const loose = new Map<RecordType, Shape>();
  for (const { part, path } of [...sources.uses.values()].flat()) {
    const type = part.assumed && types.isField(part) ? types.of(part.parent!)?.type : null;
    const [step, deeper] = (type && matcher.match(type, part.key!)) ?? [];
    if (!step || deeper || recordTypeOf(step.field) || step.field.args.some(isRequiredArgument))
      continue;
    const known = loose.get(type!);
    loose.set(type!, mergeShapes([...(known ? [known] : []), shapeOfPath([part.key!], path)]));
  }
  return loose;
}
