import type { Component } from '../../components/types.js';
import { child } from '../../syntax/nodes.js';
import type { Blocker } from '../types.js';

/** Only `apply` knows of these, once it has tried the rewrite on the project's TypeScript. */
export const typeError: Blocker<Component> = {
  code: 'type-error',
  *find(component, { typeErrors }) {
    const error = typeErrors.get(component.id);
    if (error === undefined) return;
    yield {
      at: child(component.core, 'id') ?? component.core,
      message: `Migrating \`${component.name}\` would add a type error in ${error}`,
      remedy:
        'Change the type that the error names, or run `apply --no-type-check` and mend the result.',
    };
  },
};
