import '../migrate/support/dom.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createProject } from '../support/project.js';
import { createBlog, sdl } from './blog.js';

const project = createProject({
  'schema.graphql': sdl,
  'src/app.jsx': readFileSync(join(import.meta.dirname, 'fixtures/retry.jsx')),
});
await project.compile();

// React 18 reports each error that a boundary catches.
window.addEventListener('error', (event) => event.preventDefault());
beforeEach(() => {
  const reports = vi.spyOn(console, 'error').mockImplementation(() => {});
  // The clock stands still, so that every retry is a quick one however slow the machine is.
  vi.useFakeTimers({ toFake: ['Date'] });
  return () => (reports.mockRestore(), vi.useRealTimers());
});

/** React's scheduler does a slice of work in each of these turns. */
async function turns(count) {
  while (count--) await new Promise((done) => setImmediate(done));
}

describe.each([
  ['18', 'development'],
  ['18', 'production'],
  ['19', 'development'],
  ['19', 'production'],
])('on the scheduler of React %s in %s', async (major, mode) => {
  const { mount } = await project.import('src/app.jsx', {
    format: 'cjs',
    packages: 'bundle',
    alias: major === '18' ? { react: 'react-18', 'react-dom': 'react-dom-18' } : {},
    define: { 'process.env.NODE_ENV': `"${mode}"` },
  });

  function open(page) {
    const blog = createBlog();
    for (const user of blog.users) user.bio = new Error('down');
    const container = document.body.appendChild(document.createElement('div'));
    const root = mount(page, container, (...request) => {
      const response = blog.network(...request);
      return page === 'field' ? response : turns(20).then(() => Promise.reject(new Error('down')));
    });
    onTestFinished(() => root.unmount());
    const button = () => container.querySelector('button:not([style*="none"])');
    const shown = async (requests = 1) => {
      while (blog.requests.length < requests) await turns(1);
      await turns(60);
      while (!button()) await new Promise((done) => setTimeout(done, 10));
    };
    return { requests: blog.requests, button, shown };
  }

  test.each(['alone', 'slow'])(
    'a failure is shown, and each reset sends one request, with the reader %s',
    async (page) => {
      const { requests, button, shown } = open(page);
      for (const count of [1, 2]) {
        await shown(count);
        expect(requests).toHaveLength(count);
        button().click();
      }
    },
  );

  test.each(['twice', 'field'])(
    'a failure that one reader throws in many places is shown after a few tries: %s',
    async (page) => {
      const { requests, shown } = open(page);
      await shown();
      expect(requests.length).toBeLessThanOrEqual(4);
    },
  );

  test('a failure beside a sibling that stays suspended does not send without end', async () => {
    const { requests } = open('stuck');
    await turns(500);
    expect(requests.length).toBeLessThanOrEqual(4);
  });
});
