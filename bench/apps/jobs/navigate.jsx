import { startTransition, Suspense } from 'react';
import { createPage, settle } from './dom.js';
import { cpuTime, liveHeap, peakMemory } from './repeat.js';

/** Visits pages that share no record. `response` and `html` have `{name}` for the page's name. */
export async function navigate(client, { response, html, navigations }) {
  const { container, root } = await createPage();
  let requests = 0;
  const environment = client.createEnvironment(async (_operation, { name }) => {
    requests++;
    return { data: JSON.parse(response.replaceAll('{name}', name)) };
  });

  async function visit(from, to) {
    const [wall, cpu] = [performance.now(), cpuTime()];
    for (let index = from; index < to; index++) {
      const variables = { owner: 'example', name: String(index).padStart(8, 'n') };
      const expected = html.replaceAll('{name}', variables.name);
      // As a router does. A fallback that shows would have React hold the page back for 300 ms.
      startTransition(() =>
        root.render(
          <Suspense>
            <client.App environment={environment} query="Page" variables={variables} />
          </Suspense>,
        ),
      );
      await settle(() => container.textContent.includes(variables.name));
      if (container.innerHTML !== expected) throw new Error(`Wrong page: ${container.innerHTML}`);
    }
    const each = (total) => total / (to - from);
    return { wall: each(performance.now() - wall), cpu: each(cpuTime() - cpu) };
  }

  async function weigh() {
    // Isograph holds what a render fetched for five seconds, in case the render is thrown away.
    await new Promise((resolve) => setTimeout(resolve, 5100));
    return { heap: await liveHeap(), records: client.countRecords(environment) };
  }

  const half = navigations >> 1;
  root.render(<Suspense />);
  await settle(() => true);
  await visit(0, half);
  const halfway = await weigh();
  const times = await visit(half, navigations);
  const end = await weigh();
  return { sample: { ...times, memory: peakMemory() }, halfway, end, requests };
}
