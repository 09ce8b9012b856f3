import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item): item is string => typeof item === 'string');
}

/** Another tool's file. Its faults are for that tool to report, so here they read as no file. */
export function readForeignText(file: string): string | null {
  try {
    return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return null;
  }
}

export function readForeignJson(file: string): JsonObject | null {
  const text = readForeignText(file);
  const value: unknown = text === null ? null : parse(text, [], { allowTrailingComma: true });
  return isJsonObject(value) ? value : null;
}

export function* foldersUpFrom(folder: string): Generator<string> {
  yield folder;
  for (let below = folder; dirname(below) !== below; below = dirname(below)) yield dirname(below);
}

export interface Manifest {
  readonly folder: string;
  readonly json: JsonObject;
}

/** The `package.json` files of a project, each read once. */
export class Manifests {
  readonly #byFolder = new Map<string, Manifest | null>();

  at(folder: string): Manifest | null {
    let manifest = this.#byFolder.get(folder);
    if (manifest === undefined) {
      const json = readForeignJson(join(folder, 'package.json'));
      manifest = json && { folder, json };
      this.#byFolder.set(folder, manifest);
    }
    return manifest;
  }
}

export function dependenciesOf({ json }: Manifest): string[] {
  return [json['dependencies'], json['devDependencies'], json['peerDependencies']]
    .filter(isJsonObject)
    .flatMap((dependencies) => Object.keys(dependencies));
}
