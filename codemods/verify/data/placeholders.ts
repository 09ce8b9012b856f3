import type { OtherProp } from '../../plan/types.js';
import type { PropValue } from '../stage/types.js';
import type { Constant } from './constants.js';

/** Made-up values for the props that hold no records. */
export class Placeholders {
  /** The props that the code only uses as values, so that it may also cope without them. */
  readonly values: readonly string[];
  private readonly lists = new Set<string>();

  constructor(
    private readonly props: readonly OtherProp[],
    required: readonly string[],
  ) {
    this.values = props
      .filter(({ name, use }) => use === 'value' && !required.includes(name))
      .map(({ name }) => name);
  }

  create(omitted: readonly string[]): Record<string, PropValue> {
    return this.valuesOf(this.props.filter(({ name }) => !omitted.includes(name)));
  }

  /** Null unless the constant is one that the code looks for in a prop. */
  createWith({ key, value }: Constant): Record<string, PropValue> | null {
    const prop = this.props.find(({ name }) => name === key);
    const plain = prop && this.placeholder(prop);
    if (plain?.kind !== 'value') return null;
    const given = Array.isArray(plain.value) ? [value] : value;
    return { ...this.create([]), [key]: { kind: 'value', value: given } };
  }

  /**
   * Makes a list of each placeholder that an error shows was used as one, perhaps by a package or a
   * child. The error may know it by another name, and then the plurals are tried. Returns whether
   * any is new.
   */
  learnFrom(error: string): boolean {
    const [, receiver, method = ''] = /([\w$]*)\)?\.(\w+) is not a function/.exec(error) ?? [];
    if (!(method in Array.prototype)) return false;
    const names = namesIn(this.props).filter((name) => !this.lists.has(name));
    const named = names.filter((name) => name === receiver);
    const likely = named.length > 0 ? named : names.filter((name) => /(s|List|^data)$/.test(name));
    for (const name of likely) this.lists.add(name);
    return likely.length > 0;
  }

  private valuesOf(props: readonly OtherProp[]): Record<string, PropValue> {
    const entries = props
      .filter(({ name }) => name !== 'key' && name !== 'ref')
      .map((prop) => [prop.name, this.placeholder(prop)]);
    return Object.fromEntries(entries);
  }

  private placeholder({ name, use, keys }: OtherProp): PropValue {
    if (use === 'called' || (use === 'value' && /^(on|handle|render)[A-Z]/.test(name))) {
      return { kind: 'function' };
    }
    if (this.lists.has(name)) return { kind: 'value', value: [name] };
    if (use === 'value') return { kind: 'value', value: /style$/i.test(name) ? {} : name };
    // What is read may be the methods of a string or an array.
    if (keys.length > 0 && keys.every((key) => key.name in String.prototype)) {
      return { kind: 'value', value: name };
    }
    if (keys.length > 0 && keys.every((key) => key.name in Array.prototype)) {
      return { kind: 'value', value: [] };
    }
    return { kind: 'object', keys: this.valuesOf(keys) };
  }
}

function namesIn(props: readonly OtherProp[]): string[] {
  return props.flatMap(({ name, keys }) => [name, ...namesIn(keys)]);
}
