import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { OpenPoint, Reason } from '../checks/types.js';
import type { Form } from '../components/types.js';
import type { Plan, PlannedComponent, PlannedPage, PlannedCall } from '../plan/types.js';
import { displayPath } from '../project/paths.js';
import type { FileChange } from '../project/types.js';
import { diffLines } from './diff.js';
import { excerptAt, placeOf, type Sources } from './excerpt.js';
import { renderGraph } from './graph.js';
import { html, Markup, type Content } from './markup.js';
import { pageScript } from './page-script.js';
import { pageStyle } from './page-style.js';
import { componentsOn, describeSequel, progressOf, requestLinesOf } from './pages.js';
import {
  countByStatus,
  countOf,
  describeRecords,
  groupOpenPoints,
  heldUpBy,
  listOf,
  parentsOf,
  percentMigrated,
  rankBlockers,
  statuses,
  type Blocker,
} from './summary.js';

const forms: Record<Form, string> = {
  inline: 'Its body becomes the resolver of a `@component` field.',
  wrap: 'The view stays, and a `@component` field renders it.',
  data: 'The view stays, and a client field gives it each record.',
};

/** With more, each starts folded, so that the graph is not far below. */
const mostOpenPages = 3;

/** One page that loads nothing. `previews` has the change to each ready component, by its id. */
export function renderReport(
  project: Sources,
  plan: Plan,
  previews: ReadonlyMap<string, readonly FileChange[]>,
): string {
  const byId = new Map(plan.components.map((component) => [component.id, component]));
  const anchors = new Map(plan.components.map(({ id }, index) => [id, `c${index}`]));
  const anchorOf = (id: string): string => anchors.get(id) ?? '';
  const parents = parentsOf(plan);
  const blockers = rankBlockers(plan);
  const counts = countByStatus(plan);
  const first =
    plan.components.find(({ status }) => status === 'ready') ??
    blockers[0]?.blocked[0] ??
    plan.components[0];

  function links(label: string, components: readonly PlannedComponent[]): Content {
    const items = components.map(({ id, name }, index) => [
      index > 0 && ', ',
      html`<a href="#${anchorOf(id)}">${name}</a>`,
    ]);
    return items.length > 0 && html`<p><span class="faint">${label}</span> ${items}</p>`;
  }
  const linksById = (label: string, ids: readonly string[]): Content =>
    links(
      label,
      ids.flatMap((id) => byId.get(id) ?? []),
    );

  function explain(reason: Reason): Markup {
    const excerpt = excerptAt(project, reason.location);
    const code = excerpt && [
      excerpt.before.trimStart(),
      html`<mark>${excerpt.marked}</mark>`,
      excerpt.after,
    ];
    return html`<p class="faint"><code>${placeOf(reason.location)}</code></p>
      ${code && html`<pre>${code}</pre>`}
      <p>${prose(reason.remedy)}</p>
      ${reason.hint ? html`<pre class="hint">${JSON.stringify(reason.hint, null, 2)}</pre>` : null}`;
  }

  function entry(badge: Content, reason: Reason, more?: Content): Markup {
    return html`<details>
      <summary>${badge} ${prose(reason.message)}</summary>
      ${explain(reason)}${more ?? null}
    </details>`;
  }

  function openPoint(point: OpenPoint): Markup {
    const label = point.accepted ? badge('migrated', 'accepted') : badge('waiting', point.code);
    return entry(label, point, [
      html`<p><span class="faint">Id</span> <code>${point.id}</code></p>`,
      linksById('Concerns', point.components),
    ]);
  }

  function detail(component: PlannedComponent): Markup {
    const { id, name, file, status, form, reasons } = component;
    return html`<article id="${anchorOf(id)}" class="${component === first ? 'selected' : ''}">
      <h2>${name} ${badge(status, status)}</h2>
      <p class="faint"><code>${file}</code></p>
      <p><span class="faint">Takes</span> <code>${describeRecords(component)}</code></p>
      ${links('Parents', parents.get(id) ?? [])} ${linksById('Children', component.children)}
      ${status === 'ready' && form !== null && html`<p>${prose(forms[form])}</p>`}
      ${reasons.map((reason) => [
        html`<h3>${prose(reason.message)} ${badge('', reason.code)}</h3>`,
        explain(reason),
      ])}
      ${(previews.get(id) ?? []).map((change) => diff(project, change))}
    </article>`;
  }

  function pageEntry(page: PlannedPage): Markup {
    const components = componentsOn(page, plan);
    const chips = components.map(
      ({ id, name, status }) =>
        html`<a class="badge ${status}" href="#${anchorOf(id)}" title="${status}">${name}</a> `,
    );
    const figures = [
      progressOf(components),
      countOf(page.sources.length, 'source'),
      countOf(page.writes.length, 'write'),
    ];
    // prettier-ignore
    return html`<details class="page" ${plan.pages.length <= mostOpenPages && 'open'}>
<summary>${page.routes.map((route) => html`<code>${route}</code> `)}<b>${page.name}</b> <span class="faint">${figures.filter(Boolean).join(' · ')}</span></summary>
<dl>${[
      row('Shows', chips.length > 0 ? [chips] : []),
      row('Reads', page.sources.map((source) => call(source, ''))),
      row('Writes', page.writes.map((write) => call(write, describeSequel(write)))),
    ]}</dl>
</details>`;
  }

  const title = `Migration of ${basename(project.directory)}`;
  const scriptHash = createHash('sha256').update(pageScript).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  const sections = [
    section('Pages', plan.pages.map(pageEntry)),
    section('Components', [
      html`<p class="faint">A line leads from a parent to a child that it hands a record to.</p>`,
      renderGraph(plan.components, anchorOf),
    ]),
    section(
      'Files that could not be read',
      plan.skippedFiles.map((reason) => entry(badge('blocked', reason.location.file), reason)),
    ),
    section(
      'Changed by an earlier rewrite',
      plan.regressions.map((reason) => entry(badge('blocked', reason.code), reason)),
    ),
    section(
      'Blockers',
      blockers.map((blocker) =>
        entry(headOf(blocker), blocker.reason, [
          links('Blocks', blocker.blocked),
          links('Keeps waiting', blocker.waiting),
        ]),
      ),
    ),
    section(
      'Open points',
      groupOpenPoints(plan).map(({ root, points }) => [
        html`<h3>
          ${root ? [root.name, ' ', badge(root.status, root.status)] : 'Under no root'}
        </h3>`,
        root?.reason ? entry(badge(root.status, root.reason.code), root.reason) : null,
        points.map(openPoint),
      ]),
    ),
    section(
      'Fields that the schema lacks',
      plan.missingFields === '' ? [] : [html`<pre class="hint">${plan.missingFields}</pre>`],
    ),
  ];
  const present = statuses.filter((status) => counts[status] > 0);

  // prettier-ignore
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="generator" content="isograph-migrate">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(pageStyle)}</style>
<header>
<h1>${title}</h1>
<p class="faint">${counts.migrated} of ${countOf(plan.components.length, 'component')} migrated (${percentMigrated(plan)}%)</p>
<div class="bar">${present.map((status) => html`<span class="${status}" style="flex: ${counts[status]}"></span>`)}</div>
<nav>${statuses.map((status) => html`<button class="${status}" value="${status}" aria-pressed="false">${counts[status]} ${status}</button>`)}
<input type="search" placeholder="Find a component or file" aria-label="Find a component or file"></nav>
</header>
<main>
<div>${sections}</div>
<aside>${first ? plan.components.map(detail) : 'No component takes schema data.'}</aside>
</main>
<script>${new Markup(pageScript)}</script>
</html>
`.text;
}

function section(title: string, content: readonly Content[]): Content {
  // prettier-ignore
  return content.length > 0 && html`<section><h2>${title}</h2>${content}</section>`;
}

function row(label: string, items: readonly Content[]): Content {
  // prettier-ignore
  return items.length > 0 && html`<dt class="faint">${label}</dt>${items.map((item) => html`<dd>${item}</dd>`)}`;
}

function call(source: PlannedCall, sequel: string): Markup {
  const requests = requestLinesOf(source).map((line) => html`<code>${line}</code> `);
  // prettier-ignore
  return html`<span title="${placeOf(source.location)}">${source.name}</span> ${requests}<span class="faint">${sequel}</span>`;
}

function headOf(blocker: Blocker): Content {
  const names = blocker.blocked.map(({ name }) => name);
  return html`${badge('blocked', `holds up ${heldUpBy(blocker)}`)} <b>${listOf(names, 1)}:</b>`;
}

function badge(tone: string, text: string): Markup {
  return html`<span class="badge ${tone}">${text}</span>`;
}

/** Messages put code between backticks. */
function prose(text: string): Content {
  return text.split(/`([^`]*)`/).map((part, i) => (i % 2 ? html`<code>${part}</code>` : part));
}

function diff(project: Sources, change: FileChange): Markup {
  const lines = diffLines(project.directory, change)
    .filter(({ kind }) => kind !== 'file')
    .map(({ kind, text }) => html`<span class="${kind}">${text.trimEnd() || ' '}</span>`);
  const file = displayPath(project.directory, change.path);
  // prettier-ignore
  return html`<p class="faint"><code>${file}</code>${change.before === null && ' (new)'}</p><pre class="diff">${lines}</pre>`;
}
