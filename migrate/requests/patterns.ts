/** A URL with `:name` for each part that varies: `/posts/:id/comments?page=:page`. */
export interface Pattern {
  /** The values in a path that ends as the pattern's does; null for any other. */
  match(path: string): Record<string, string> | null;
  /** Each parameter that may follow the `?`, to its variable. Null for one that is ignored. */
  readonly parameters: ReadonlyMap<string, string | null>;
}

export function parsePattern(text: string): Pattern {
  const [path = '', search = ''] = text.split('?');
  const names: string[] = [];
  const source = path
    .replace(/^\/|\/$/g, '')
    .replace(/[.*+^${}()|[\]\\]/g, '\\$&')
    .replace(/:(\w+)/g, (_whole, name: string) => {
      names.push(name);
      return '([^/]+)';
    });
  const expression = new RegExp(`(?:^|/)${source}/?$`);
  const parameters = new Map<string, string | null>();
  new URLSearchParams(search).forEach((value, key) => parameters.set(key, value.slice(1) || null));
  return {
    parameters,
    match(given) {
      const found = expression.exec(given);
      return found && Object.fromEntries(names.map((name, at) => [name, decode(found[at + 1]!)]));
    },
  };
}

/** An app that doesn't encode its ids may send a lone `%`. */
function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
