/** A server with lists that its mutations change, and whose responses a test can hold back. */
import { buildSchema, graphql } from 'graphql';

export const sdl = /* GraphQL */ `
  type Query {
    card(id: ID!): Card
    newest: Card!
    all: [Card!]!
    cards(skip: Int!, limit: Int!): [Card!]!
    lane(name: String!, first: Int, after: String, last: Int, before: String): CardConnection!
  }
  type Mutation {
    add(id: ID!, at: Int! = 0): CardEdge
    move(id: ID!, to: Int!): Card
    drop(id: ID!): Dropped
  }
  type Subscription {
    added: Card!
  }
  type Dropped {
    card: Card
  }
  type Card {
    id: ID!
    title: String!
    note: String
  }
  type CardConnection {
    edges: [CardEdge!]!
    nodes: [Card!]!
    pageInfo: PageInfo!
  }
  type CardEdge {
    cursor: String!
    weight: String!
    node: Card!
  }
  type PageInfo {
    hasNextPage: Boolean!
    endCursor: String
    hasPreviousPage: Boolean!
    startCursor: String
  }
`;

const schema = buildSchema(sdl);

/** Each letter of `ids` is a card. The lane "main" has them all, and any other lane the first two. */
export function createBoard(ids = 'abcdef') {
  // A cursor is a card's rank, so it stays valid when that card goes.
  const card = (id, rank) => ({ id, rank, title: id, note: `note ${id}` });
  const cards = [...ids].map(card);
  const edge = (node) => ({ cursor: `${node.rank}`, weight: `w${node.id}`, node });
  const take = (id) =>
    cards.splice(
      cards.findIndex((each) => each.id === id),
      1,
    )[0];
  function put(id, at) {
    const [before, after] = [cards[at - 1]?.rank, cards[at]?.rank];
    const rank = ((before ?? (after ?? 0) - 2) + (after ?? (before ?? 0) + 2)) / 2;
    cards.splice(at, 0, card(id, rank));
    return cards[at];
  }
  const rootValue = {
    card: ({ id }) => cards.find((each) => each.id === id),
    newest: () => cards[0],
    all: () => cards,
    cards: ({ skip, limit }) => cards.slice(skip, skip + limit),
    lane({ name, first, after, last, before }) {
      const lane = name === 'main' ? cards : cards.slice(0, 2);
      const range = lane.filter(
        ({ rank }) => rank > (after ?? -Infinity) && rank < (before ?? Infinity),
      );
      const nodes = last ? range.slice(-last) : range.slice(0, first);
      const edges = nodes.map(edge);
      const isCut = nodes.length < range.length;
      const pageInfo = {
        hasNextPage: !last && isCut,
        endCursor: edges.at(-1)?.cursor,
        hasPreviousPage: !!last && isCut,
        startCursor: edges[0]?.cursor,
      };
      return { nodes, edges, pageInfo };
    },
    add: ({ id, at }) => edge(put(id, at)),
    move: ({ id, to }) => put(take(id).id, to),
    drop: ({ id }) => ({ card: take(id) }),
  };

  const board = {
    ...rootValue,
    ids: () => cards.map(({ id }) => id).join(''),
    requests: [],
    queryCount: () => board.requests.filter(({ kind }) => kind === 'Query').length,
    /** While true, a response is worked out at once, and waits for its `deliver` or `fail`. */
    hold: false,
    /** Sends a card to the subscription. */
    publish: undefined,
    async *payloads() {
      for (;;) yield { data: { added: await new Promise((send) => (board.publish = send)) } };
    },
    network(source, variableValues, { kind }) {
      if (kind === 'Subscription') return board.payloads();
      const response = graphql({ schema, source, variableValues, rootValue }).then(JSON.stringify);
      return new Promise((resolve, fail) => {
        const deliver = async (given?) => resolve(given ?? JSON.parse(await response));
        board.requests.push({ kind, variables: variableValues, deliver, fail });
        if (!board.hold) deliver();
      });
    },
  };
  return board;
}
