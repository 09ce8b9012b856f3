export interface Story {
  __typename: 'Story';
  id: string;
  section: string;
  headline: string;
  summary: string | null;
  likeCount: number;
  viewerHasLiked: boolean;
}

export type FeedItem =
  | Story
  | { __typename: 'Quote'; id: string; text: string; source: string }
  | {
      __typename: 'Poll';
      id: string;
      question: string;
      options: { label: string; votes: number }[];
    };

export function story(
  id: string,
  section: string,
  headline: string,
  summary: string | null,
  likeCount: number,
): Story {
  return { __typename: 'Story', id, section, headline, summary, likeCount, viewerHasLiked: false };
}

export function sampleItems(): FeedItem[] {
  return [
    story(
      '1',
      'Transport',
      'Night ferry returns to Sampleton',
      'The last boat now leaves at half past one, all summer.',
      42,
    ),
    {
      __typename: 'Quote',
      id: '2',
      text: 'Back in five minutes.',
      source: 'A sign on the clock shop, since March',
    },
    story(
      '3',
      'Food',
      'Market moves under the new roof',
      'Forty stalls, and nobody needs an umbrella.',
      17,
    ),
    story(
      '4',
      'Nature',
      'Otters seen at the old mill',
      'They are the first on this stretch in twenty years.',
      88,
    ),
    {
      __typename: 'Poll',
      id: '5',
      question: 'What should the empty depot become?',
      options: [
        { label: 'A swimming pool', votes: 120 },
        { label: 'A library', votes: 60 },
        { label: 'A climbing hall', votes: 20 },
      ],
    },
    story(
      '6',
      'Sport',
      'Rowers win by half a length',
      'Their first title, in a borrowed boat.',
      31,
    ),
    story(
      '7',
      'Culture',
      'Open-air cinema adds a week',
      'Bring a blanket; the chairs are gone by eight.',
      9,
    ),
    {
      __typename: 'Quote',
      id: '8',
      text: 'The bridge is longer than it looks.',
      source: 'The visitors’ book',
    },
  ];
}
