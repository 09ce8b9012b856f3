import { flushSync } from 'react-dom';
import { createPage, settle } from './dom.js';
import { repeat } from './repeat.js';
import { renders } from './teams.jsx';

/** Mounts the teams, then times a response that renames one user, until React has committed it. */
export async function update(client, { response, variables, rename }) {
  const { container, root } = await createPage();
  const environment = client.createEnvironment();
  client.write(environment, 'Teams', variables, JSON.parse(response));
  root.render(<client.App environment={environment} query="Teams" variables={variables} />);
  await settle(() => container.firstChild);

  const item = container.querySelector(`[title="${rename.variables.login}"]`);
  let updates = 0;
  let late = 0;
  renders.count = 0;
  const { sample } = await repeat(
    () => {
      // Before anything is awaited, so that an update that comes a tick later counts as late.
      if (updates > 0 && item.textContent !== `Renamed ${updates}`) late++;
      return JSON.parse(rename.response.replace('{name}', `Renamed ${++updates}`));
    },
    (data) => flushSync(() => client.write(environment, 'Rename', rename.variables, data)),
  );
  const output = Array.from(container.querySelectorAll('li'), ({ textContent }) => textContent);
  return { sample, updates, late, renders: renders.count, output };
}
