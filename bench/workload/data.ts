/** What the server holds, and what a page has to show for it. */
import { page, restKey, type Name } from './page.js';

export interface Data {
  readonly [field: string]: string | number | null | Data | readonly Data[];
}

/** The issue, its milestone, two connections, five labels and three assignees. */
const recordsPerIssue = 12;

/** The data of a page, in about this many records. `tag` is part of every id. */
export function pageData(records: number, tag: string): Data {
  const issues = Math.max(1, Math.round(records / recordsPerIssue));
  return repositoryOf(
    times(issues, (index) => issue(index, tag)),
    tag,
  );
}

/** Users in lists of equal length, each list being the assignees of an issue. */
export function teamsData(teams: number, size: number): Data {
  const team = (index: number): Data => ({
    id: `team-${index}`,
    assignees: { nodes: times(size, (place) => user(index * size + place, 'team')) },
  });
  return repositoryOf(times(teams, team), 'team');
}

export function user(index: number, tag: string): Data {
  return {
    id: `user-${tag}-${index}`,
    login: `login${index}`,
    name: `User ${index}`,
    bio: `Works on part ${index} of the project`,
    company: index % 4 === 0 ? null : `Company ${index % 50}`,
    websiteUrl: `https://example.com/~login${index}`,
    avatarUrl: `https://example.com/avatars/${index}.png`,
  };
}

/** The same data as a REST API would send it: snake_case keys, and arrays for connections. */
export function asRest(value: Data[string]): unknown {
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(asRest);
  if ('nodes' in value) return asRest(value.nodes!);
  return Object.fromEntries(Object.entries(value).map(([key, at]) => [restKey(key), asRest(at)]));
}

/** Worked out from the data alone, so that it depends on no side. */
export function expectedHtml(name: Name, record: Data): string {
  const own = page[name].scalars.map((field) => `<span>${record[field] ?? ''}</span>`);
  const below = page[name].children.flatMap((child) => {
    if (child.kind === 'Same') return expectedHtml(child.name, record);
    const linked = record[child.field] as Data;
    const records = child.kind === 'Link' ? [linked] : (linked.nodes as Data[]);
    return records.map((each) => expectedHtml(child.name, each));
  });
  return `<div>${[...own, ...below].join('')}</div>`;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

function repositoryOf(issues: Data[], tag: string): Data {
  return {
    repository: {
      id: `repository-${tag}`,
      nameWithOwner: `example/${tag}`,
      description: 'A repository with many open issues',
      stargazerCount: 4821,
      forkCount: 307,
      licenseInfo: {
        id: `license-${tag}`,
        name: 'MIT License',
        spdxId: 'MIT',
        url: 'https://example.com/licenses/mit',
      },
      issues: { nodes: issues },
    },
  };
}

function issue(index: number, tag: string): Data {
  const day = (offset: number): string => new Date(Date.UTC(2024, 0, index + offset)).toISOString();
  const label = (number: number): Data => ({
    id: `label-${tag}-${number}`,
    name: `label ${number}`,
    color: (0x100000 + number).toString(16),
    description: `Issues about area ${number}`,
  });
  return {
    id: `issue-${tag}-${index}`,
    title: `Issue ${index} needs a look`,
    number: index + 1,
    bodyText: `Open page ${index}, press the button, and the list is empty. It should not be.`,
    createdAt: day(1),
    updatedAt: day(3),
    closedAt: index % 3 === 0 ? day(9) : null,
    milestone: {
      id: `milestone-${tag}-${index}`,
      title: `Release ${index}`,
      dueOn: day(30),
      progressPercentage: (index % 200) / 2,
    },
    labels: { nodes: times(5, (place) => label(index * 5 + place)) },
    assignees: { nodes: times(3, (place) => user(index * 3 + place, tag)) },
  };
}
