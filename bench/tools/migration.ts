/** Checks what the codemods made of the legacy workload. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../measure/command.js';
import { asRest, expectedHtml, pageData, times } from '../workload/data.js';
import { legacyProp, sourceFile } from '../workload/generate.js';
import { names, page, type Name } from '../workload/page.js';
import { textsByComponent } from './artifacts.js';
import { bundleApp, ourPlugin } from './bundle.js';

interface Planned {
  readonly name: string;
  readonly prop: string;
  readonly type: string;
  readonly status: string;
}

const renderedPages = 10;

/** The plan lists each component once, with its prop, its type and its status. */
export function checkPlan(json: string, pages: number): void {
  const { components } = JSON.parse(json) as { components: Planned[] };
  const listed = components.map(({ name, prop, type, status }) =>
    [name, prop, type, status].join(),
  );
  const expected = times(pages, (index) =>
    names.map((name) => [name + index, legacyProp(name), page[name].type, statusOf(name)].join()),
  );
  assert.deepEqual(listed.sort(), expected.flat().sort());
}

/** All below the roots are compiled client fields, and pages still show their REST data. */
export async function checkMigrated(project: string, pages: number): Promise<void> {
  const artifacts = textsByComponent(project);
  for (let index = 0; index < pages; index++) {
    for (const name of names.filter((each) => statusOf(each) !== 'blocked')) {
      const source = readFileSync(join(project, sourceFile('legacy', name, index)), 'utf8');
      const field = `field ${page[name].type}.${name}${index} @component`;
      assert.ok(source.includes(field), `${name}${index} was not migrated.`);
      const own = artifacts.get(`${name}${index}`)?.join('');
      const isCompiled = own && page[name].scalars.every((scalar) => own.includes(scalar));
      assert.ok(isCompiled, `${name}${index} lacks its artifacts, or they lack a field.`);
    }
  }

  const spread = times(renderedPages, (at) => Math.round((at * (pages - 1)) / (renderedPages - 1)));
  const data = pageData(36, 'legacy');
  const shown = [...new Set(spread)];
  const entry = [
    "import { renderToString } from 'react-dom/server';",
    `const query = ${JSON.stringify(asRest(data))};`,
    ...shown.map(
      (index) => `
        import { Page${index} } from './${sourceFile('legacy', 'Page', index)}';
        console.log(renderToString(<Page${index} query={query} />));`,
    ),
  ].join('\n');
  const bundle = await bundleApp(project, entry, { plugins: [ourPlugin()] });
  const { stdout } = await runCommand([process.execPath, bundle], project);
  assert.equal(stdout, `${expectedHtml('Page', data)}\n`.repeat(shown.length));
}

/** A root needs the arguments of `repository`, which REST code doesn't show and no hint gives. */
function statusOf(name: Name): string {
  if (name === 'Page') return 'blocked';
  return page[name].children.length > 0 ? 'waiting' : 'ready';
}
