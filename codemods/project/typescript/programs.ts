import { dirname, join, resolve } from 'node:path';
import type TS from 'typescript';
import { foldersUpFrom } from '../manifests.js';
import { contains } from '../paths.js';

/** Texts that stand in for what is on disk, by absolute path. Null for a file that is deleted. */
export type Overlay = ReadonlyMap<string, string | null>;

/** A tsconfig, with all that it extends. */
export interface Tsconfig {
  readonly path: string;
  readonly options: TS.CompilerOptions;
  /** The files that it includes, as absolute paths. */
  readonly files: ReadonlySet<string>;
}

interface Kept {
  /** The compiler options as JSON. A parsed file depends on them. */
  readonly options: string;
  readonly parsed: Map<string, TS.SourceFile>;
  program?: TS.Program;
}

/** Makes programs with one copy of TypeScript. It parses a file again only when its text changes. */
export class Programs {
  readonly #kept = new Map<string, Kept>();

  constructor(
    readonly ts: typeof TS,
    /** A tsconfig above this folder belongs to some other project. */
    readonly top: string,
  ) {}

  /**
   * Finds the tsconfig that checks a file, as an editor does: the nearest that includes it, or else
   * the nearest. The function reads each tsconfig once, so take a new one for each plan.
   */
  tsconfigFinder(): (file: string) => Tsconfig | null {
    const byPath = new Map<string, Tsconfig[]>();
    const withReferences = (path: string): Tsconfig[] => {
      if (!byPath.has(path)) {
        // References may form a cycle.
        byPath.set(path, []);
        byPath.set(path, this.#read(path, withReferences));
      }
      return byPath.get(path)!;
    };
    return (file) => {
      let nearest: Tsconfig | undefined;
      for (const folder of foldersUpFrom(dirname(file))) {
        if (!contains(this.top, folder)) break;
        const tsconfigs = withReferences(join(folder, 'tsconfig.json'));
        const including = tsconfigs.find(({ files }) => files.has(file));
        if (including) return including;
        nearest ??= tsconfigs.find(({ files }) => files.size > 0);
      }
      return nearest ?? null;
    };
  }

  /**
   * The program of a tsconfig, and of `moreFiles`, which it doesn't include or which are not on disk
   * yet. While no text changes this is the same object, whose checker remembers its answers.
   */
  programOf(tsconfig: Tsconfig, overlay: Overlay, moreFiles: readonly string[] = []): TS.Program {
    const options = JSON.stringify(tsconfig.options);
    let kept = this.#kept.get(tsconfig.path);
    if (kept?.options !== options)
      this.#kept.set(tsconfig.path, (kept = { options, parsed: new Map() }));
    // Without `projectReferences`, another package's types come from its sources, built or not.
    // Without `oldProgram`, an import that failed before is resolved again.
    const program = this.ts.createProgram({
      rootNames: [...new Set([...tsconfig.files, ...moreFiles])].filter(
        (file) => overlay.get(file) !== null,
      ),
      options: tsconfig.options,
      host: this.#host(tsconfig, overlay, kept.parsed),
    });
    if (!kept.program || !hasSameFiles(kept.program, program)) kept.program = program;
    return kept.program;
  }

  #read(path: string, follow: (path: string) => Tsconfig[]): Tsconfig[] {
    const { ts } = this;
    if (!ts.sys.fileExists(path)) return [];
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => undefined };
    const parsed = ts.getParsedCommandLineOfConfigFile(path, { noEmit: true }, host);
    if (!parsed) return [];
    const files = new Set(parsed.fileNames.map((file) => resolve(file)));
    const references = (parsed.projectReferences ?? []).flatMap((reference) =>
      follow(resolve(ts.resolveProjectReferencePath(reference))),
    );
    return [{ path, options: parsed.options, files }, ...references];
  }

  #host(
    { path, options }: Tsconfig,
    overlay: Overlay,
    parsed: Map<string, TS.SourceFile>,
  ): TS.CompilerHost {
    const { ts } = this;
    const disk = ts.createCompilerHost(options);
    const folders = new Set(
      [...overlay.keys()].flatMap((file) => [...foldersUpFrom(dirname(file))]),
    );
    const readFile = (file: string): string | undefined => {
      const text = overlay.get(resolve(file));
      return text === undefined ? disk.readFile(file) : (text ?? undefined);
    };
    return {
      ...disk,
      // From TypeScript 5.3. It skips the comments of packages, as `tsc` does.
      ...(ts.JSDocParsingMode && { jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors }),
      getCurrentDirectory: () => dirname(path),
      readFile,
      fileExists(file) {
        const text = overlay.get(resolve(file));
        return text === undefined ? disk.fileExists(file) : text !== null;
      },
      directoryExists: (folder) => folders.has(resolve(folder)) || ts.sys.directoryExists(folder),
      getSourceFile(file, target) {
        const text = readFile(file);
        if (text === undefined) return undefined;
        if (parsed.get(file)?.text !== text)
          parsed.set(file, ts.createSourceFile(file, text, target));
        return parsed.get(file);
      },
    };
  }
}

function hasSameFiles(one: TS.Program, other: TS.Program): boolean {
  const [files, others] = [one.getSourceFiles(), other.getSourceFiles()];
  return (
    files.length === others.length &&
    files.every(
      ({ fileName, text }, index) =>
        fileName === others[index]!.fileName && text === others[index]!.text,
    )
  );
}
