import { resolve } from 'node:path';
import type { BabelFile, ConfigAPI, NodePath, PluginObj, template, types } from '@babel/core';
import type { Config } from '../config/types.js';
import type { Span } from '../literals/ast.js';
import { withBuildErrors } from './failure.js';
import { configOfFile, type PluginOptions } from './project.js';
import { hideFromRefresh, importsOf, planRewrite, type Rewrite } from './rewrite.js';

export interface BabelOptions extends PluginOptions {
  /** The folder to look for the config file from, as Isograph's plugin takes it. */
  readonly searchFrom?: string;
}

interface Babel extends ConfigAPI {
  readonly types: typeof types;
  readonly template: typeof template;
}

/** Rewrites `iso` literals. A file that had any no longer needs the `@iso` alias. */
export default function isograph(api: object, options: BabelOptions = {}): object {
  const babel = api as Babel;
  // Babel also says "development" when nothing is set, as in many a production build.
  const isDevelopment =
    babel.env('development') && (process.env.BABEL_ENV ?? process.env.NODE_ENV) !== undefined;
  return {
    name: 'isograph-migrate',
    // Before any visitor, while the tree is still the text's, whatever the order of the plugins.
    pre(file) {
      const { cwd, filename = resolve(cwd, 'unknown.js') } = this;
      const root = resolve(cwd, options.searchFrom ?? '.');
      const start = options.searchFrom === undefined ? filename : resolve(root, '_');
      const getConfig = (): Config => configOfFile(start, root, options);
      const rewrite = withBuildErrors(() =>
        planRewrite(file.code ?? '', filename, getConfig, file.ast),
      );
      if (!rewrite) return;
      replaceLiterals(babel, file, rewrite, isDevelopment || hasFastRefresh(file));
      replaceIsoImport(babel, file.path, rewrite);
      file.scope.crawl();
    },
    visitor: {},
  } satisfies PluginObj;
}

function hasFastRefresh({ opts }: BabelFile): boolean {
  const plugins = (opts.plugins ?? []) as { key?: string }[];
  return plugins.some(({ key }) => key?.includes('react-refresh'));
}

function replaceLiterals(
  { types: t, template }: Babel,
  file: BabelFile,
  { uses, definitions, format }: Rewrite,
  isDevelopment: boolean,
): void {
  const keyOf = ({ start, end }: Partial<Span> | types.Node): string => `${start}:${end}`;
  const useAt = new Map(uses.map((use) => [keyOf(use.call), use]));
  const definitionAt = new Map(definitions.map((entry) => [keyOf(entry.definition), entry]));

  function exit(path: NodePath<types.CallExpression | types.TaggedTemplateExpression>): void {
    const key = keyOf(path.node);
    const [use, definition] = [useAt.get(key), definitionAt.get(key)];
    if (use && format === 'esm') {
      path.replaceWith(t.identifier(use.name));
    } else if (use) {
      path.replaceWith(template.expression.ast`require(${t.stringLiteral(use.specifier)}).default`);
    } else if (definition && path.isCallExpression()) {
      const resolver = path.node.arguments[0] as types.Expression;
      const isHidden = isDevelopment && !definition.isComponent;
      path.replaceWith(
        isHidden
          ? t.callExpression(template.expression.ast(hideFromRefresh), [resolver])
          : resolver,
      );
    }
  }
  file.path.traverse({ CallExpression: { exit }, TaggedTemplateExpression: { exit } });
}

function replaceIsoImport(
  { types: t }: Babel,
  { node: { body } }: NodePath<types.Program>,
  rewrite: Rewrite,
): void {
  const { isoImport, isoSpecifier } = rewrite;
  const imports = importsOf(rewrite).map(({ name, specifier }) =>
    t.importDeclaration([t.importDefaultSpecifier(t.identifier(name))], t.stringLiteral(specifier)),
  );
  const index = isoImport ? body.indexOf(isoImport.statement) : 0;
  const [removed] = body.splice(index, isoImport?.isRemovable ? 1 : 0, ...imports);
  // A pragma such as `@jsx` or `@flow` may hang on the statement that goes.
  if (removed && body[index]) t.inheritLeadingComments(body[index], removed);
  if (isoImport?.source.value === '@iso') {
    Object.assign(isoImport.source, { value: isoSpecifier, extra: undefined });
  }
}
