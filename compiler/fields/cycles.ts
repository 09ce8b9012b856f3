import { diagnose } from '../diagnostics/catalogue.js';
import { locate, type Diagnostic, type Location } from '../diagnostics/diagnostic.js';
import { limits } from '../limits.js';
import type { ClientField, Dependency } from './types.js';

interface Step {
  readonly from: ClientField;
  readonly dependency: Dependency;
}

function placeOf({ from, dependency: { at } }: Step): Location {
  return locate(from.body.source, at.start, at.end);
}

function describeCycle(steps: readonly Step[]): Diagnostic {
  const titles = [...steps, steps[0]!].map(({ from }) => from.title);
  const [first, ...others] = steps;
  return {
    ...diagnose('field-cycle', placeOf(first!), titles),
    related: others.slice(0, 10).map((step) => ({
      message: `\`${step.from.title}\` selects \`${step.dependency.field.title}\` here.`,
      location: placeOf(step),
    })),
  };
}

/** Reports the selections that would make a query endless. Each field is visited once. */
export function findCycles(fields: Iterable<ClientField>): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const done = new Set<ClientField>();
  const reported = new Set<ClientField>();
  const path: Step[] = [];
  const indexInPath = new Map<ClientField, number>();

  function visit(from: ClientField): void {
    // Merging refuses what nests this deep, so a longer cycle can't make it loop.
    if (done.has(from) || path.length > limits.clientFieldDepth) return;
    indexInPath.set(from, path.length);
    for (const dependency of from.body.dependencies) {
      if (!dependency.merged) continue;
      path.push({ from, dependency });
      const start = indexInPath.get(dependency.field);
      if (start === undefined) {
        visit(dependency.field);
      } else if (!reported.has(dependency.field)) {
        reported.add(dependency.field);
        diagnostics.push(describeCycle(path.slice(start)));
      }
      path.pop();
    }
    indexInPath.delete(from);
    done.add(from);
  }

  for (const field of fields) visit(field);
  return diagnostics;
}
