/** What React keeps on each DOM node, under the same names from 16 to 19. */
interface Fiber {
  readonly key: string | null;
  readonly return: Fiber | null;
  readonly alternate: Fiber | null;
}

/** The keys of all elements that render something. One that siblings share counts once. */
export function keysInPage(): string[] {
  const keys: string[] = [];
  const siblingKeys = new Map<Fiber | null, Set<string | null>>();
  for (const element of document.body.querySelectorAll('*')) {
    for (let fiber = fiberOf(element); fiber; fiber = fiber.return) {
      const { key, return: parent } = fiber;
      if (key === null) continue;
      // A fiber has two copies, and its children point to either.
      const twin = parent?.alternate && siblingKeys.get(parent.alternate);
      const seen = twin ?? siblingKeys.get(parent) ?? new Set();
      if (!seen.has(key)) keys.push(key);
      siblingKeys.set(parent, seen.add(key));
    }
  }
  return keys;
}

function fiberOf(element: Element): Fiber | null {
  const name = Object.keys(element).find((key) => /^__react(Fiber|InternalInstance)\$/.test(key));
  return name === undefined ? null : (Reflect.get(element, name) as Fiber);
}
