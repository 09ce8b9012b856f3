/** The page that the workload repeats: ten components over GitHub's schema, under one query. */

export type Name =
  'Page' | 'Board' | 'Header' | 'Terms' | 'Row' | 'Dates' | 'Goal' | 'Badge' | 'Profile' | 'Avatar';

/** A child is rendered for the same record, for a linked one, or for each node of a connection. */
export type Child =
  | { readonly kind: 'Same'; readonly name: Name }
  | {
      readonly kind: 'Link' | 'Connection';
      readonly name: Name;
      readonly field: string;
      readonly args: string;
    };

export interface Component {
  readonly type: string;
  /** Shown in this order, ahead of the children. */
  readonly scalars: readonly string[];
  readonly children: readonly Child[];
}

export const pageVariables = '($owner: String!, $name: String!)';

export const page: Readonly<Record<Name, Component>> = {
  Page: on('Query', [], link('repository', 'Board', '(owner: $owner, name: $name)')),
  Board: on('Repository', [], same('Header'), connection('issues', 'Row', 25)),
  Header: on(
    'Repository',
    ['nameWithOwner', 'description', 'stargazerCount', 'forkCount'],
    link('licenseInfo', 'Terms'),
  ),
  Terms: on('License', ['name', 'spdxId', 'url']),
  Row: on(
    'Issue',
    ['title', 'number', 'bodyText'],
    same('Dates'),
    link('milestone', 'Goal'),
    connection('labels', 'Badge', 5),
    connection('assignees', 'Profile', 3),
  ),
  Dates: on('Issue', ['createdAt', 'updatedAt', 'closedAt']),
  Goal: on('Milestone', ['title', 'dueOn', 'progressPercentage']),
  Badge: on('Label', ['name', 'color', 'description']),
  Profile: on('User', ['name', 'bio', 'company', 'websiteUrl'], same('Avatar')),
  Avatar: on('User', ['login', 'avatarUrl']),
};

export const names = Object.keys(page) as readonly Name[];

/** Every scalar that a component and its children show, as a dotted path from its record. */
export function scalarPaths(name: Name): string[] {
  const below = page[name].children.flatMap((child) => {
    const paths = scalarPaths(child.name);
    if (child.kind === 'Same') return paths;
    return paths.map((path) => `${child.field}.${child.kind === 'Link' ? '' : 'nodes.'}${path}`);
  });
  return [...page[name].scalars, ...below];
}

export function restKey(field: string): string {
  return field
    .split(/(?=[A-Z])/)
    .join('_')
    .toLowerCase();
}

function on(type: string, scalars: string[], ...children: Child[]): Component {
  return { type, scalars, children };
}

function same(name: Name): Child {
  return { kind: 'Same', name };
}

function link(field: string, name: Name, args = ''): Child {
  return { kind: 'Link', name, field, args };
}

function connection(field: string, name: Name, first: number): Child {
  return { kind: 'Connection', name, field, args: `(first: ${first})` };
}
