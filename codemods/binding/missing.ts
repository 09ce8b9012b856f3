import type { Declared } from '../declared/types.js';
import type { Usage } from '../flow/types.js';
import { camelCase } from '../syntax/words.js';
import type { RecordType } from './schema.js';

/** The fields that components read and the schema lacks. */
export class MissingFields {
  readonly #byType = new Map<RecordType, Map<string, string>>();

  add(type: RecordType, key: string, usage: Usage, declared: Declared | null): void {
    const name = camelCase(key);
    if (!/^[A-Za-z]/.test(name)) return;
    const inner = [...usage.fields.keys()].filter((each) => each !== 'length');
    const note =
      inner.length > 0 ? `, an object with ${inner.join(', ')}` : usage.listLike ? ', a list' : '';
    const fields = this.#byType.get(type) ?? new Map<string, string>();
    this.#byType.set(
      type,
      fields.set(
        name,
        `${likelyType(key, usage, declared)} # REST: ${key.replace(/\s/g, ' ')}${note}`,
      ),
    );
  }

  /** As SDL. The types are those that the code suggests, for the backend team to correct. */
  print(): string {
    return [...this.#byType]
      .sort(([a], [b]) => a.name.localeCompare(b.name, 'en'))
      .map(([type, fields]) => {
        const keyword = type[Symbol.toStringTag] === 'GraphQLInterfaceType' ? 'interface' : 'type';
        const lines = [...fields].map(([name, rest]) => `  ${name}: ${rest}\n`).sort();
        return `extend ${keyword} ${type.name} {\n${lines.join('')}}\n`;
      })
      .join('\n');
  }
}

function likelyType(key: string, { uses, fields }: Usage, declared: Declared | null): string {
  if (declared?.kind === 'number' || /(count|total|number)$/i.test(key)) return 'Int';
  const onlyTested =
    fields.size === 0 && uses.length > 0 && uses.every(({ kind }) => kind === 'test');
  if (declared?.kind === 'boolean' || (onlyTested && !declared)) return 'Boolean';
  return /(^|_)id$|Id$/.test(key) ? 'ID' : 'String';
}
