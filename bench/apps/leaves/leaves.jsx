// The same list twice: of leaves that take a prop, and of migrated leaves over the same data.
import { iso } from '@iso';
import { createMigrationContext, IsographMigrationRenderer } from 'isograph-migrate/migrate';

const migrationContext = createMigrationContext({ naming: 'snake_case' });

function PlainCard({ user }) {
  return (
    <div>
      <span>{user.name}</span>
      <span>{user.login}</span>
      <span>{user.avatar_url}</span>
    </div>
  );
}

export const Card = iso(`
  field User.Card @component {
    name
    login
    avatarUrl
  }
`)(({ data: user }) => (
  <div>
    <span>{user.name}</span>
    <span>{user.login}</span>
    <span>{user.avatarUrl}</span>
  </div>
));

export function Plain({ users }) {
  return users.map((user) => <PlainCard key={user.id} user={user} />);
}

export function Migrated({ users }) {
  return users.map((user) => (
    <IsographMigrationRenderer
      key={user.id}
      field={iso(`reference User.Card`)}
      legacyData={user}
      migrationContext={migrationContext}
    />
  ));
}
