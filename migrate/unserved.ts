type Need = '__typename' | 'updates' | 'mutations';

/** The error for a field that the context has no way to serve. */
export function unserved(type: string, field: string, need: Need): Error {
  if (process.env.NODE_ENV !== 'production') {
    const remedies: Record<Need, string> = {
      __typename:
        `Nothing tells which type a legacy ${type} has. Add to the mapping ` +
        `types: { ${type}: { __typename: '<key>' } }, naming the REST key that tells, ` +
        'or give a hand-written context readTypename(record, abstractType).',
      updates:
        'It called startUpdate, and legacy data is never written to directly. Wrap the context in ' +
        `withWriteHandlers(context, { updates: { ${type}: (record, changes) => … } }).`,
      mutations:
        'No GraphQL request is sent for legacy data. Wrap the context in ' +
        `withWriteHandlers(context, { mutations: { ${type}: { ${field}: (record, args) => … } } }).`,
    };
    return new Error(`${type}.${field} needs ${need} in the migration context. ${remedies[need]}`);
  }
  return new Error(`${type}.${field} needs ${need} in the migration context.`);
}
