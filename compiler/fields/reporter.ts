import { diagnose, type Code, type Details } from '../diagnostics/catalogue.js';
import { locate, type Diagnostic, type SourceText } from '../diagnostics/diagnostic.js';
import type { NameNode, Span } from '../literals/ast.js';

/** Collects the diagnostics of one literal. */
export class Reporter {
  constructor(
    readonly source: SourceText,
    readonly diagnostics: Diagnostic[] = [],
  ) {}

  /** Returns undefined, so that a pass can report and give up in one statement. */
  report<C extends Code>(code: C, { start, end }: Span, ...details: Details<C>): undefined {
    this.diagnostics.push(diagnose(code, locate(this.source, start, end), ...details));
  }

  /** Points the last diagnostic at a second place. */
  relate(message: string, source: SourceText, { start, end }: Span): void {
    const related = [{ message, location: locate(source, start, end) }];
    this.diagnostics.push({ ...this.diagnostics.pop()!, related });
  }

  /** The items whose name has not come before. The others are reported. */
  distinct<T extends { readonly name: NameNode }>(items: readonly T[], what: string): readonly T[] {
    if (items.length < 2) return items;
    const seen = new Set<string>();
    return items.filter(({ name }) =>
      seen.has(name.value)
        ? this.report('duplicate-name', name, `The ${what} \`${name.value}\``)
        : seen.add(name.value),
    );
  }
}
