// This entry imports no React, so that loaders and Server Components can use it.
export type { Strategy } from '../root/types.js';
export { strategyOverride } from './override.js';
export { restQuery, type RestQuery, type RestQueryOptions } from './restQuery.js';
export type { Difference } from './shadow.js';
export { viaGraphQL } from './viaGraphQL.js';
