import { graphql, useFragment, useLazyLoadQuery } from 'react-relay';
import { nested, personView } from '../jobs/teams.jsx';

const person = graphql`
  fragment Teams_person on User {
    name
    login
  }
`;

const team = graphql`
  fragment Teams_team on Issue {
    assignees(first: 100) {
      nodes {
        id
        ...Teams_person
      }
    }
  }
`;

export const teamsQuery = graphql`
  query TeamsQuery($owner: String!, $name: String!) {
    repository(owner: $owner, name: $name) {
      issues(first: 100) {
        nodes {
          id
          ...Teams_team
        }
      }
    }
  }
`;

export const renameQuery = graphql`
  query TeamsRenameQuery($login: String!) {
    user(login: $login) {
      name
    }
  }
`;

function Person({ source }) {
  return personView(useFragment(person, source));
}

function Team({ source }) {
  const { assignees } = useFragment(team, source);
  return (
    <ul>
      {assignees.nodes.map((user) => (
        <Person key={user.id} source={user} />
      ))}
    </ul>
  );
}

export function Teams({ source }) {
  const { repository } = useLazyLoadQuery(teamsQuery, source);
  return nested(repository.issues.nodes.map((issue) => <Team key={issue.id} source={issue} />));
}
