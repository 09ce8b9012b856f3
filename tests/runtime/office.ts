/** A GraphQL server whose data changes, and which runs a request and answers it in separate steps. */
import { buildSchema, graphqlSync } from 'graphql';
import { compileApp, settle, setUp } from './harness.js';

const sdl = /* GraphQL */ `
  type Query {
    task(id: ID!): Task
    tasks: [Task!]!
    latest: Task
    queue(first: Int!, after: String): TaskConnection!
    slice(skip: Int!, limit: Int!): [Task!]!
    crew: [Member!]!
    org: Org
  }
  type Mutation {
    setDone(id: ID!, done: Boolean!): Task
    ticket: Ticket!
  }
  type Subscription {
    changed: Task!
  }
  type Task {
    id: ID!
    title: String!
    body: String!
    done: Boolean!
  }
  type Member {
    name: String!
    role: String!
    city: String!
  }
  type Org {
    id: ID!
    name: String!
    threads: Int!
  }
  type Ticket {
    number: Int!
  }
  type TaskConnection {
    edges: [TaskEdge!]!
    pageInfo: PageInfo!
  }
  type TaskEdge {
    cursor: String!
    node: Task!
  }
  type PageInfo {
    hasNextPage: Boolean!
    endCursor: String
  }
`;
const schema = buildSchema(sdl);

export const task = (id) => ({ id, title: id, body: `about ${id}`, done: false });
export const member = (name) => ({ name, role: `${name}'s role`, city: `${name}'s city` });

function createOffice() {
  const data = {
    /** In the order of their ids, which are the cursors. */
    tasks: [...'abcdef'].map(task),
    crew: ['Al', 'Bo'].map(member),
    org: { id: '1', name: 'Acme', threads: 3 },
    tickets: 0,
  };
  const find = ({ id }) => data.tasks.find((each) => each.id === id);
  const rootValue = {
    task: find,
    tasks: () => data.tasks,
    latest: () => data.tasks.at(-1),
    queue({ first, after }) {
      const rest = data.tasks.filter(({ id }) => id > (after ?? ''));
      const edges = rest.slice(0, first).map((node) => ({ cursor: node.id, node }));
      const pageInfo = { hasNextPage: rest.length > first, endCursor: edges.at(-1)?.cursor };
      return { edges, pageInfo };
    },
    slice: ({ skip, limit }) => data.tasks.slice(skip, skip + limit),
    crew: () => data.crew,
    org: () => data.org,
    setDone: ({ id, done }) => find({ id }) && Object.assign(find({ id }), { done }),
    ticket: () => ({ number: ++data.tickets }),
  };
  const execute = (source, variableValues) =>
    JSON.parse(JSON.stringify(graphqlSync({ schema, source, variableValues, rootValue })));

  const office = {
    data,
    execute,
    requests: [],
    /** While true, a request waits for its `answer` or `fail`. */
    hold: false,
    inFlight: () => office.requests.filter(({ isOver, signal }) => !isOver && !signal.aborted),
    network: (text, variables, info) =>
      new Promise((resolve, reject) => {
        let response;
        const request = {
          ...info,
          variables,
          isOver: false,
          run: () => (response ??= execute(text, variables)),
          answer: () => ((request.isOver = true), resolve(request.run())),
          fail: (error = new Error('offline')) => ((request.isOver = true), reject(error)),
        };
        office.requests.push(request);
        if (!office.hold) request.answer();
      }),
  };
  return office;
}

export function openOffice(options = {}) {
  const office = createOffice();
  const context = setUp({ network: office.network, ...options });
  /** Answers all that is in flight, and all that this leads to. */
  async function answerAll() {
    for (let round = 0; office.inFlight().length; round++) {
      if (round === 30) throw new Error('The requests never end.');
      await settle(() => office.inFlight().forEach(({ answer }) => answer()));
    }
  }
  return { ...context, office, data: office.data, requests: office.requests, answerAll };
}

const page = (name, type, parameters, selections, value) => `
  export const ${name}Field = iso(\`field ${type}.${name}Field${parameters} { ${selections} }\`)(({ data }) => ${value});
  export const ${name} = iso(\`entrypoint ${type}.${name}Field\`);`;
const query = (name, selections, value = 'data') => page(name, 'Query', '', selections, value);
const connection = 'edges { cursor, node { id, title } }, pageInfo { hasNextPage, endCursor }';

/** What each plain query selects. Its value is its data. */
export const selections = {
  tasks: 'tasks { id, done }',
  titles: 'tasks { title }',
  latestBody: 'latest { body }',
  latestTitle: 'latest { title }',
  roles: 'crew { name, role }',
  cities: 'crew { name, city }',
  orgName: 'org { name }',
  orgThreads: 'org { threads }',
};

export const app = await compileApp(
  `
  export const queuePage = iso(\`field Query.queuePage($first: Int!, $after: String) {
    queue(first: $first, after: $after) { ${connection} }
  }\`)(({ data }) => data.queue);
  export const slicePage = iso(\`field Query.slicePage($skip: Int!, $limit: Int!) {
    slice(skip: $skip, limit: $limit) { id, title }
  }\`)(({ data }) => data.slice);
  export const Title = iso(\`field Task.Title @component { title }\`)(({ data }) => <b>{data.title}</b>);
  ${Object.entries(selections)
    .map(([name, selected]) => query(name, selected))
    .join('')}
  ${query('queue', 'first: queuePage(first: 2), more: queuePage @loadable')}
  ${query('slice', 'first: slicePage(skip: 0, limit: 2), more: slicePage @loadable')}
  ${page('one', 'Query', '($id: ID!)', 'task(id: $id) { title, done, Title }', 'data.task')}
  ${page('setDone', 'Mutation', '($id: ID!, $done: Boolean!)', 'setDone(id: $id, done: $done) { done }', 'data')}
  ${page('ticket', 'Mutation', '', 'ticket { number }', 'data.ticket.number')}
  ${page('changed', 'Subscription', '', 'changed { title }', 'data.changed.title')}
`,
  { 'schema.graphql': sdl },
);

/** The arguments that send `setDone` with its optimistic response. */
export const markDone = (id, done) => [
  { id, done },
  { optimisticNetworkResponse: { setDone____id___v_id____done___v_done: { id, done } } },
];
