import { isNullable } from '../../binding/values.js';
import type { Facts } from '../../checks/types.js';
import type { Retyping } from '../../forms/retyping/retype.js';
import type { Design } from '../../forms/types.js';
import { spanOf } from '../../syntax/spans.js';
import type { DataPart, TypeRewrite } from './types.js';

export function describeRetypings({ retypings, form }: Design, { index }: Facts): TypeRewrite[] {
  // The inline form writes the type of its props itself.
  const all = retypings.filter(({ isProps }) => !(isProps && form === 'inline'));
  return all.flatMap((retyping): TypeRewrite | [] => {
    const at = spanOf(retyping.path);
    if (retyping.kind === 'drop') return { kind: 'drop', at };
    if (retyping.kind === 'text') {
      const { text, typeParameter: parameter } = retyping;
      return {
        kind: 'text',
        at,
        text,
        typeParameter: parameter ? { ...parameter, fn: spanOf(parameter.fn) } : null,
      };
    }
    // Several records may arrive at one type. The first of them writes it for all.
    const together = all.filter(
      (each): each is DataRetyping => each.kind === 'data' && each.path.node === retyping.path.node,
    );
    if (together[0] !== retyping) return [];
    if (retyping.omit)
      return {
        kind: 'omit',
        at,
        members: together.map((each) => ({ ...dataPartOf(each), ...each.omit! })),
      };
    // `Post['cover']` may include null.
    const declared = index.types.resolve(retyping.path);
    const others = (['null', 'undefined'] as const).filter((absent) => declared[absent]);
    return { kind: 'data', at, parts: together.map(dataPartOf), others, isList: !!retyping.isList };
  });
}

type DataRetyping = Extract<Retyping, { kind: 'data' }>;

function dataPartOf({ record, reads }: DataRetyping): DataPart {
  const path = reads.map((read) => ({
    keys: read.keys,
    nullable: isNullable(read),
    list: read.shape !== 'record',
  }));
  return { prop: record.candidate.prop, path };
}
