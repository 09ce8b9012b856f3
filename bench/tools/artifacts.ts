/** Checks a compiler's output, knowing no more of its layout than that names are in paths. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { parse as parseModule } from '@babel/parser';
import { traverseFast } from '@babel/types';
import { Kind, parse, validate, type DocumentNode, type SelectionSetNode } from 'graphql';
import { names, page, scalarPaths } from '../workload/page.js';
import { githubSchema } from '../workload/server.js';
import { artifactFiles } from './compilers.js';

const checked = new Set<string>();

/** Each component has artifacts that name its fields, and each page the query that it needs. */
export function checkArtifacts(project: string, pages: number): void {
  const texts = textsByComponent(project);
  // Rounds write the same bytes, and validating thousands of queries takes longer than a round.
  const hash = createHash('sha1').update(String(pages));
  for (const entry of texts) hash.update(entry.join());
  const digest = hash.digest('hex');
  if (checked.has(digest)) return;

  for (let index = 0; index < pages; index++) {
    for (const name of names) {
      const own = texts.get(`${name}${index}`)?.join('');
      assert.ok(own, `${name}${index} has no artifact.`);
      const missing = page[name].scalars.filter((field) => !own.includes(field));
      assert.deepEqual(missing, [], `The artifacts of ${name}${index} lack ${missing}.`);
    }
    checkQuery(texts.get(`Page${index}`)!, scalarPaths('Page'));
  }
  checked.add(digest);
}

export function textsByComponent(project: string): Map<string, string[]> {
  const component = new RegExp(`/((?:${names.join('|')})\\d+)`);
  const texts = new Map<string, string[]>();
  for (const file of artifactFiles(project)) {
    const name = component.exec(relative(project, file))?.[1];
    if (name) texts.set(name, [...(texts.get(name) ?? []), readFileSync(file, 'utf8')]);
  }
  return texts;
}

/** These modules hold one query. It is valid, and fetches these scalars, ids and no more. */
export function checkQuery(modules: readonly string[], scalars: readonly string[]): void {
  const queries = modules.filter((text) => text.includes('query ')).flatMap(queriesIn);
  assert.equal(queries.length, 1, `Expected one query for a page, but found ${queries.length}.`);
  const document = parse(queries[0]!);
  assert.deepEqual(validate(githubSchema(), document).map(String), []);
  const fetched = leafPaths(document).filter((path) => !/(^|\.)(id|__typename)$/.test(path));
  assert.deepEqual(new Set(fetched), new Set(scalars));
}

function queriesIn(module: string): string[] {
  const found: string[] = [];
  traverseFast(parseModule(module, { sourceType: 'module', plugins: ['typescript'] }), (node) => {
    if (node.type === 'StringLiteral' && node.value.startsWith('query ')) found.push(node.value);
  });
  return found;
}

function leafPaths({ definitions }: DocumentNode): string[] {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const walk = ({ selections }: SelectionSetNode): string[] =>
    selections.flatMap((node) => {
      if (node.kind === Kind.INLINE_FRAGMENT) return walk(node.selectionSet);
      const field = node.name.value;
      if (node.kind === Kind.FRAGMENT_SPREAD) {
        return walk(fragments.find(({ name }) => name.value === field)!.selectionSet);
      }
      return node.selectionSet ? walk(node.selectionSet).map((path) => `${field}.${path}`) : field;
    });
  return walk(definitions.find((node) => node.kind === Kind.OPERATION_DEFINITION)!.selectionSet);
}
