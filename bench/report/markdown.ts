import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { basename, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Series } from '../measure/rounds.js';
import type { Options } from '../options.js';
import { benchFolder, checkout } from '../workspace.js';
import { count, memoryOf, timeOf, type Figure, type Line, type Unit } from './line.js';
import type { Result } from './results.js';

export function describeSetting({ generator }: Options): string {
  const version = (folder: string, name: string): string =>
    JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8')).version;
  const tools = [
    `Node ${process.versions.node}`,
    `React ${version(checkout, 'react')}`,
    `TypeScript ${version(checkout, 'typescript')}`,
    `Isograph ${version(benchFolder, '@isograph/react')}`,
    `Relay ${version(benchFolder, 'relay-runtime')}`,
    `Apollo Client ${version(benchFolder, '@apollo/client')}`,
    `jscodeshift ${version(benchFolder, 'jscodeshift')}`,
  ];
  return [
    `Measured on ${new Date().toISOString().slice(0, 10)}, on ${type()} with`,
    `${availableParallelism()} cores (${cpus()[0]?.model.trim()}) and`,
    `${Math.round(totalmem() / 2 ** 30)} GiB of memory. ${tools.join(', ')}.`,
    ...(generator ? [`The projects were written by \`${basename(generator)}\`.`] : []),
  ].join(' ');
}

/** `rows` are those that were asked for. Each that has no figures is named. */
export function formatReport(results: readonly Result[], rows: readonly string[]): string {
  const rowsWhere = (test: (result: Result) => boolean): string[] =>
    results.filter(test).map(({ row }) => row);
  const listed = (label: string, names: readonly string[]): string =>
    names.length > 0 ? `${label}: ${names.map((name) => `\`${name}\``).join(', ')}.` : '';
  const settings = [...new Set(results.map(({ setting }) => setting))];
  return [
    ...settings.map((setting) => {
      const own = rowsWhere((result) => result.setting === setting);
      return settings.length > 1 ? `${setting} ${listed('Rows', own)}` : setting;
    }),
    listed(
      'Failed, and without figures',
      rowsWhere(({ lines }) => !lines),
    ),
    listed(
      'Not run',
      rows.filter((name) => !results.some(({ row }) => row === name)),
    ),
    formatLines(results.flatMap(({ lines = [] }) => lines)),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function formatLines(lines: readonly Line[]): string {
  const details = lines.flatMap(({ job, series = [] }) =>
    series.map((side, index) => [index === 0 ? job : '', ...detailCells(side)]),
  );
  return [
    table(
      ['Job', 'Ours', 'Compared with', 'Ratio', 'CPU ratio', 'Target', 'Result'],
      lines.map(summaryCells),
    ),
    table(['Job', 'Side', 'Median', 'Fastest to slowest', 'CPU', 'Peak memory', 'Rounds'], details),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function writeDocs(report: string): Promise<void> {
  const file = join(checkout, 'docs/performance.md');
  const results = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;
  const text = readFileSync(file, 'utf8');
  assert.match(text, results, `${file} has lost the two comments around its results.`);
  const updated = text.replace(results, () => `\n${report}\n\n`);
  writeFileSync(file, await format(updated, { ...(await resolveConfig(file)), filepath: file }));
}

function summaryCells({ job, unit, ours, peer, limit, others = [] }: Line): string[] {
  if (!ours) return [job, '', '', '', '', '', 'not measured'];
  const judged = ours.value / (peer?.value ?? 1);
  const named = ({ name, value }: Figure): string => `${name}: ${amount(value, unit)}`;
  const verdict = judged <= limit! ? 'holds' : '**missed**';
  return [
    job,
    amount(ours.value, unit),
    [...(peer ? [peer] : []), ...others].map(named).join('; '),
    peer ? `${digits(judged)}×` : '',
    ours.cpu && peer?.cpu ? `${digits(ours.cpu / peer.cpu)}×` : '',
    limit === undefined ? 'none' : `≤ ${peer ? `${limit}×` : amount(limit, unit)}`,
    limit === undefined ? '' : verdict,
  ];
}

function detailCells(series: Series): string[] {
  const { value, cpu } = timeOf(series);
  const walls = series.samples.map(({ wall }) => wall);
  const spread = [Math.min(...walls), Math.max(...walls)].map((wall) => amount(wall, 'time'));
  return [
    series.name,
    amount(value, 'time'),
    walls.length > 1 ? spread.join(' to ') : '',
    amount(cpu, 'time'),
    amount(memoryOf(series)?.value, 'bytes'),
    String(walls.length),
  ];
}

function amount(value: number | undefined, unit: Unit): string {
  if (value === undefined) return '';
  switch (unit) {
    case 'time':
      return scaled(value * 1000, ['µs', 'ms', 's']);
    case 'bytes':
      // Bundle sizes are exact, and a few bytes can decide.
      if (Math.abs(value) < 1e5) return `${count(Math.round(value))} B`;
      return scaled(value, ['B', 'kB', 'MB', 'GB']);
    case 'records':
      return `${count(value)} records`;
  }
}

function scaled(value: number, [unit, ...larger]: readonly string[]): string {
  const isLarge = Math.abs(value) >= 1000 && larger.length > 0;
  return isLarge ? scaled(value / 1000, larger) : `${digits(value)} ${unit}`;
}

function digits(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

function table(head: readonly string[], body: readonly (readonly string[])[]): string {
  if (body.length === 0) return '';
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((row) => row[at]!.length)));
  return [head, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at]!)).join(' | ')} |`)
    .join('\n');
}
