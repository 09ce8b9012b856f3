import { camelCase, singular, wordsOf } from '../syntax/words.js';
import type { RecordType } from './schema.js';
import type { ShownValue } from './shown-value.js';

/** The fields that components read and the schema lacks. */
export class MissingFields {
  readonly #byType = new Map<RecordType, Map<string, string>>();

  add(type: RecordType, key: string, shown: ShownValue): void {
    const name = camelCase(key);
    if (!/^[A-Za-z]/.test(name)) return;
    const note = shown.keys.length > 0 ? `, with the keys ${shown.keys.join(', ')}` : '';
    const fields = this.#byType.get(type) ?? new Map<string, string>();
    const rest = `${likelyType(key, shown)} # REST: ${`${key}${note}`.replace(/\s/g, ' ')}`;
    this.#byType.set(type, fields.set(name, rest));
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

/** In SDL. An object is `JSON`, since only the backend team can name its type. */
export function likelyType(key: string, shown: ShownValue): string {
  const item = likelyItem(singular(wordsOf(key).at(-1) ?? ''), shown);
  return shown.list ? `[${item}!]` : item;
}

function likelyItem(lastWord: string, { kind, isOnlyTested }: ShownValue): string {
  if (kind === 'object') return 'JSON';
  if (kind === 'boolean') return 'Boolean';
  if (lastWord === 'id') return 'ID';
  if (kind === 'string') return 'String';
  if (['count', 'total', 'number'].includes(lastWord)) return 'Int';
  if (kind === 'number') return 'Float';
  return isOnlyTested && kind === null ? 'Boolean' : 'String';
}
