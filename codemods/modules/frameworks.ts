import { parse } from 'node:path';
import { dependsOn } from '../project/installed.js';
import { displayPath } from '../project/paths.js';
import type { SourceFile } from '../syntax/source.js';
import type { ModuleGraph } from './graph.js';

const APP_ROUTE = /(^|\/)app\/(.*\/)?(page|layout|template|default|loading|not-found)\.[jt]sx?$/;
const ROUTE_EXPORTS = ['getServerSideProps', 'getStaticProps', 'loader', 'clientLoader'];

/** The folder in which a package takes every file for a route. */
const ROUTE_FOLDERS: Readonly<Record<string, string>> = {
  '@generouted/react-router': 'pages',
  '@react-router/fs-routes': 'routes',
  '@remix-run/react': 'routes',
  '@tanstack/react-router': 'routes',
  'expo-router': 'app',
  gatsby: 'pages',
  next: 'pages',
  umi: 'pages',
  'vite-plugin-pages': 'pages',
};

const routersByGraph = new WeakMap<ModuleGraph, readonly string[]>();

/** Those of the packages above that the project uses. */
function routersOf(graph: ModuleGraph): readonly string[] {
  const { config, sources } = graph.project;
  const isUsed = (name: string): boolean =>
    dependsOn(config, name) ||
    [...sources.keys()].some((path) => parse(path).name === `${name}.config`) ||
    [...graph.files.values()].some((file) => importsPackage(file, name));
  if (!routersByGraph.has(graph))
    routersByGraph.set(graph, Object.keys(ROUTE_FOLDERS).filter(isUsed));
  return routersByGraph.get(graph)!;
}

/** Whether any module that is put beside this file would become a route. */
export function isInRouteFolder(graph: ModuleGraph, { path }: SourceFile): boolean {
  const [first, second] = displayPath(graph.project.directory, path).split('/');
  return routersOf(graph)
    .map((name) => ROUTE_FOLDERS[name])
    .some(
      (folder) => first === folder || ((first === 'src' || first === 'app') && second === folder),
    );
}

export function usesNext(graph: ModuleGraph): boolean {
  return routersOf(graph).includes('next');
}

function isAppRoute(graph: ModuleGraph, { path }: SourceFile): boolean {
  return usesNext(graph) && APP_ROUTE.test(displayPath(graph.project.directory, path));
}

/** Whether a router finds this file by its place, and gives its exports a meaning of its own. */
export function isRoute(graph: ModuleGraph, file: SourceFile): boolean {
  return (
    ROUTE_EXPORTS.some((name) => graph.exportsOf(file).named.has(name)) ||
    isInRouteFolder(graph, file) ||
    isAppRoute(graph, file)
  );
}

/** The files that Next's App Router runs as Server Components, where no hook can be called. */
export function serverFilesOf(graph: ModuleGraph): Set<SourceFile> {
  const isServer = ({ ast }: SourceFile): boolean =>
    !ast.program.directives.some(({ value }) => value.value === 'use client');
  const routes = [...graph.files.values()].filter((file) => isAppRoute(graph, file));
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

function importsPackage({ ast }: SourceFile, name: string): boolean {
  return ast.program.body.some(
    (statement) => 'source' in statement && `${statement.source?.value}/`.startsWith(`${name}/`),
  );
}
