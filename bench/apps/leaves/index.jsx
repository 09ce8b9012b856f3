import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as lists from './leaves.jsx';

/** Mounts a list over `before`, then updates it to `after`. Both are JSON, and parsed anew. */
globalThis.mountAndUpdate = ({ list, before, after }) => {
  const List = lists[list];
  const container = document.body.appendChild(document.createElement('main'));
  const root = createRoot(container);
  const show = (json) => {
    const users = JSON.parse(json);
    const start = performance.now();
    flushSync(() => root.render(<List users={users} />));
    const committed = performance.now() - start;
    container.getBoundingClientRect();
    return { committed, laidOut: performance.now() - start, html: container.innerHTML };
  };
  const mount = show(before);
  const first = container.firstChild;
  const update = show(after);
  const remounted = container.firstChild !== first;
  root.unmount();
  container.remove();
  return { mount, update, remounted };
};
