import type { MilestoneRow, PostRow, TagRow, UserRow } from './database';

function user(id: number, handle: string, rest?: Partial<UserRow>): UserRow {
  const avatarUrl = `/avatars/${handle}.svg`;
  return { id, handle, displayName: null, avatarUrl, isStaff: false, ...rest };
}

export const viewer = user(1, 'demo_user', { displayName: 'Demo User' });
const product = user(2, 'product_team', { displayName: 'Product Team', isStaff: true });
const platform = user(3, 'platform_team', { displayName: 'Platform Team', isStaff: true });
const otter = user(4, 'sample_otter');
const heron = user(5, 'sample_heron', { avatarUrl: null });
const lynx = user(6, 'sample_lynx');

const editor: TagRow = { id: 1, name: 'editor', color: '#7c3aed' };
const mobile: TagRow = { id: 2, name: 'mobile', color: '#0e7490' };
const api: TagRow = { id: 3, name: 'api', color: '#b45309' };
const sharing: TagRow = { id: 4, name: 'sharing', color: '#be185d' };

const spring: MilestoneRow = {
  id: 1,
  title: 'Spring release',
  dueOn: '2025-05-30',
  percentDone: 65,
};
const later: MilestoneRow = { id: 2, title: 'Next up', dueOn: null, percentDone: 10 };

export const samplePosts: PostRow[] = [
  {
    id: 1,
    title: 'Keep editing while offline',
    body: 'I write most of my notes on the train, and every tunnel turns the editor read-only.\n\nIt would be enough to queue the changes and send them when the connection is back. If two people changed the same paragraph, keep both versions and let us choose.',
    status: 'IN_PROGRESS',
    createdAt: '2025-01-14T09:30:00Z',
    viewCount: 1840,
    likeCount: 128,
    viewerHasLiked: false,
    author: otter,
    assignee: platform,
    milestone: spring,
    tags: [editor, mobile],
    comments: [
      {
        id: 1,
        author: lynx,
        createdAt: '2025-01-15T11:00:00Z',
        body: 'Same on flights. Even reading the last few notes would help.',
      },
      {
        id: 2,
        author: null,
        createdAt: '2025-01-20T16:45:00Z',
        body: 'Please show clearly which changes have not been sent yet.',
      },
      {
        id: 3,
        author: platform,
        createdAt: '2025-02-03T08:10:00Z',
        body: 'Work has started. Reading comes first, then editing.',
      },
      {
        id: 4,
        author: heron,
        createdAt: '2025-02-04T19:20:00Z',
        body: 'Happy to try an early build.',
      },
    ],
  },
  {
    id: 2,
    title: 'Webhooks when a note changes',
    body: 'We poll the API every minute to keep our search index fresh. A signed webhook would replace all of that.',
    status: 'PLANNED',
    createdAt: '2025-02-02T14:05:00Z',
    viewCount: 932,
    likeCount: 74,
    viewerHasLiked: true,
    author: lynx,
    assignee: null,
    milestone: later,
    tags: [api],
    comments: [
      {
        id: 5,
        author: product,
        createdAt: '2025-02-10T10:00:00Z',
        body: 'On the list. Which events would you need first?',
      },
      {
        id: 6,
        author: lynx,
        createdAt: '2025-02-10T12:30:00Z',
        body: 'Created, updated and deleted would cover us.',
      },
    ],
  },
  {
    id: 3,
    title: 'Share links that expire',
    body: 'A link that I sent to a contractor last year still works. Let me pick a date when it stops.',
    status: 'OPEN',
    createdAt: '2025-03-11T07:50:00Z',
    viewCount: 310,
    likeCount: 41,
    viewerHasLiked: false,
    author: heron,
    assignee: null,
    milestone: null,
    tags: [sharing],
    comments: [],
  },
  {
    id: 4,
    title: 'Dark theme',
    body: 'The white page is hard on the eyes at night. Following the system setting would be ideal.',
    status: 'SHIPPED',
    createdAt: '2024-11-05T21:15:00Z',
    viewCount: 2655,
    likeCount: 96,
    viewerHasLiked: false,
    author: viewer,
    assignee: product,
    milestone: null,
    tags: [editor],
    comments: [
      {
        id: 7,
        author: product,
        createdAt: '2025-01-08T09:00:00Z',
        body: 'Out now, under Settings.',
      },
    ],
  },
  {
    id: 5,
    title: 'Paste a spreadsheet as a table',
    body: 'Copied cells arrive as one long line of text. They should become a table.',
    status: 'OPEN',
    createdAt: '2025-03-18T13:40:00Z',
    viewCount: 87,
    likeCount: 12,
    viewerHasLiked: false,
    author: otter,
    assignee: null,
    milestone: null,
    tags: [],
    comments: [
      {
        id: 8,
        author: viewer,
        createdAt: '2025-03-19T08:25:00Z',
        body: 'And the other way round, please.',
      },
    ],
  },
];
