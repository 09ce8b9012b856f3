import './support/dom.js';
import { act, render, screen } from '@testing-library/react';
import { createIsographStore, serializeStore } from 'isograph-migrate/runtime';
import { prerender } from 'react-dom/static';
import { expect, test } from 'vitest';
import { Page, serve } from './support/page.js';
import { logged } from './support/react.js';

test.each(['Legacy', 'Isograph', 'Shadow'])(
  '%s renders on the server and hydrates',
  async (strategy) => {
    const server = serve();
    const { prelude } = await prerender(
      <server.Provider>
        <Page strategy={strategy} />
      </server.Provider>,
    );
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = await new Response(prelude).text();
    const heading = screen.getByRole('heading', { name: 'Notes' });
    expect(server.requests).toHaveLength(strategy === 'Isograph' ? 1 : 0);

    const client = serve({}, { store: createIsographStore(serializeStore(server.store)) });
    await act(async () =>
      render(<Page strategy={strategy} />, { container, hydrate: true, wrapper: client.Provider }),
    );
    expect(screen.getByRole('heading')).toBe(heading);
    // Both renderers share one process here, as they never do in an app.
    expect(logged.splice(0).filter((line) => !line.includes('multiple renderers'))).toEqual([]);
    expect(client.requests).toHaveLength(strategy === 'Shadow' ? 1 : 0);
  },
);
