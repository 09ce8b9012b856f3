import type { Candidates } from '../binding/candidates.js';
import { trace } from '../flow/tracer.js';
import { DATA, type Usage } from '../flow/types.js';
import type { OtherProp } from './types.js';

/** What the code shows of a prop that holds no record, so that `verify` can make up a value. */
export function describeProp(
  candidates: Candidates,
  name: string,
  usage: Usage,
  depth = 0,
): OtherProp {
  const methods = usage.uses.flatMap((use) =>
    use.kind === 'method' && use.name !== 'iterate' ? use.name : [],
  );
  const { options } = candidates;
  const keys = [
    ...(depth < 3 ? [...usage.fields] : []).map(([key, accesses]) =>
      describeProp(candidates, key, trace(options, accesses, DATA), depth + 1),
    ),
    ...[...new Set(methods)]
      .filter((method) => method !== '' && !(method in String.prototype))
      .map((method): OtherProp => ({ name: method, use: 'called', keys: [] })),
  ];
  return { name, use: methods.includes('') ? 'called' : keys.length > 0 ? 'read' : 'value', keys };
}
