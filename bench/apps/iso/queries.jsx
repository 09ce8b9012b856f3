import { iso } from '@iso';
import { nested, personView } from '../jobs/teams.jsx';
import { entrypoint } from '../page0/Page0';

export const Person = iso(`
  field User.Person @component {
    name
    login
  }
`)(({ data }) => personView(data));

export const Team = iso(`
  field Issue.Team @component {
    assignees(first: 100) {
      nodes {
        id
        Person
      }
    }
  }
`)(({ data }) => (
  <ul>
    {data.assignees.nodes.map((user) => (
      <user.Person key={user.id} />
    ))}
  </ul>
));

export const Teams = iso(`
  field Query.Teams($owner: String!, $name: String!) @component {
    repository(owner: $owner, name: $name) {
      issues(first: 100) {
        nodes {
          id
          Team
        }
      }
    }
  }
`)(({ data }) =>
  nested(data.repository.issues.nodes.map((issue) => <issue.Team key={issue.id} />)),
);

export const Rename = iso(`
  field Query.Rename($login: String!) {
    user(login: $login) {
      name
    }
  }
`)(({ data }) => data);

export const entrypoints = {
  Page: entrypoint,
  WholePage: iso(`entrypoint Query.WholePage`),
  Teams: iso(`entrypoint Query.Teams`),
  Rename: iso(`entrypoint Query.Rename`),
};
