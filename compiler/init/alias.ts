import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { ObjectExpression } from '@babel/types';
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';
import MagicString from 'magic-string';
import type { Config, Language } from '../config/types.js';
import { isInside } from '../sources/list.js';
import { relativePath } from '../plugins/relative-path.js';
import { parseJsonObject } from './plugin-edits.js';
import { appendProperty, findProperty } from './splice.js';
import { change, create, manual, readFirst, type AppFile, type InitStep } from './step.js';

const summary = 'adds the @iso alias';

/** Tells TypeScript and editors where `@iso` is. The build plugins know by themselves. */
export function addAlias(config: Config, language: Language): InitStep[] {
  const target = join(config.artifactDirectory, language === 'typescript' ? 'iso.ts' : 'iso.js');
  const top = readFirst(config.directory, ['tsconfig.json', 'jsconfig.json']);
  if (top) return addAliasTo(fileThatCovers(top, config), target, config);
  if (language === 'typescript') return [];

  const compilerOptions = `{\n    "paths": { ${entry(config.directory, target)} }\n  }`;
  const text = `{\n  "compilerOptions": ${compilerOptions}\n}\n`;
  return [create(join(config.directory, 'jsconfig.json'), text, `${summary}, for editors`)];
}

function entry(base: string, target: string): string {
  return `"@iso": [${JSON.stringify(relativePath(base, target))}]`;
}

/** With all that it extends. Undefined if some of that can't be read. */
function resolved(path: string): TsConfigJsonResolved | undefined {
  try {
    return parseTsconfig(path);
  } catch {
    return undefined;
  }
}

/** In Vite's template, tsconfig.json only refers to others, one of which has the sources. */
function fileThatCovers(top: AppFile, { directory, projectRoot }: Config): AppFile {
  const settings = resolved(top.path);
  if (settings?.files?.length !== 0 || settings.include?.length) return top;
  for (const reference of settings.references ?? []) {
    let path = resolve(directory, reference.path);
    if (existsSync(path) && statSync(path).isDirectory()) path = join(path, 'tsconfig.json');
    const config = isInside(directory, path) ? resolved(path) : undefined;
    const covers = config && createFilesMatcher({ path, config })(join(projectRoot, 'source.ts'));
    if (covers) return readFirst(dirname(path), [basename(path)]) ?? top;
  }
  return top;
}

function addAliasTo(file: AppFile, target: string, { directory }: Config): InitStep[] {
  const settings = resolved(file.path);
  const { baseUrl = '.', paths } = settings?.compilerOptions ?? {};
  if (paths?.['@iso']) return [];

  const alias = entry(resolve(dirname(file.path), baseUrl), target);
  const top = settings && parseJsonObject(file.text);
  const options = top && objectAt(top, 'compilerOptions');
  const own = options && objectAt(options, 'paths');
  const edit = new MagicString(file.text);
  if (own) {
    appendProperty(edit, own, alias);
  } else if (!top || paths) {
    // `paths` of its own would replace those that the file inherits.
    const name = relative(directory, file.path);
    const place = top ? `the file that ${name} extends, relative to that file` : name;
    return [manual(`Add the alias to "compilerOptions.paths" in ${place}:`, alias)];
  } else if (options) {
    appendProperty(edit, options, `"paths": {\n\t${alias}\n}`);
  } else {
    appendProperty(edit, top, `"compilerOptions": {\n\t"paths": {\n\t\t${alias}\n\t}\n}`);
  }
  return [change(file, edit.toString(), summary)];
}

function objectAt(object: ObjectExpression, name: string): ObjectExpression | undefined {
  const value = findProperty(object, name)?.value;
  return value?.type === 'ObjectExpression' ? value : undefined;
}
