import { parse } from 'node:path';
import { displayPath } from '../project/paths.js';
import type { SourceFile } from '../syntax/source.js';
import type { ModuleGraph } from './graph.js';

const APP_ROUTE = /(^|\/)app\/(.*\/)?(page|layout|template|default|loading|not-found)\.[jt]sx?$/;
const ROUTE_EXPORTS = ['getServerSideProps', 'getStaticProps', 'loader', 'clientLoader'];

/** Whether a router finds this file by its place, and renders its default export with props of its own. */
export function isRoute(graph: ModuleGraph, file: SourceFile): boolean {
  return ROUTE_EXPORTS.some((name) => graph.exportsOf(file).named.has(name));
}

/** The files that Next's App Router runs as Server Components, where no hook can be called. */
export function serverFilesOf(graph: ModuleGraph): Set<SourceFile> {
  const { directory } = graph.project;
  const isServer = ({ ast }: SourceFile): boolean =>
    !ast.program.directives.some(({ value }) => value.value === 'use client');
  const routes = usesNext(graph)
    ? [...graph.files.values()].filter(({ path }) => APP_ROUTE.test(displayPath(directory, path)))
    : [];
  const found = new Set(routes.filter(isServer));
  for (const file of found) {
    for (const statement of file.ast.program.body) {
      const isType = statement.type === 'ImportDeclaration' && statement.importKind === 'type';
      const specifier = 'source' in statement && !isType ? statement.source?.value : undefined;
      for (const target of specifier ? graph.resolve(specifier, file).filter(isServer) : [])
        found.add(target);
    }
  }
  return found;
}

export function usesNext({ project, files }: ModuleGraph): boolean {
  return (
    [...project.sources.keys()].some((path) => parse(path).name === 'next.config') ||
    [...files.values()].some(importsNext)
  );
}

function importsNext({ ast }: SourceFile): boolean {
  return ast.program.body.some(
    (statement) => 'source' in statement && statement.source?.value.split('/')[0] === 'next',
  );
}
