import type { Binding } from '@babel/traverse';
import type * as t from '@babel/types';
import { membersOf } from '../components/classes.js';
import type { ComponentIndex } from '../components/index.js';
import { annotationOf } from '../declared/types.js';
import { moduleName } from '../modules/exports.js';
import type { Definition } from '../modules/graph.js';
import { bindingOf, importOfSpecifier } from '../modules/imports.js';
import { namesInPackage } from '../modules/packages.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, keyOf, part, unwrap } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { callOrigins } from './calls.js';
import { isFilledBy } from './filling.js';
import { frameOf, type Argument, type Frame } from './frames.js';
import { referencesOfFunction } from './functions.js';
import { propOrigins, type PassedProp } from './props.js';

/** What an expression may evaluate to. `args` are those that a partial application has fixed. */
export type Origin =
  | {
      readonly kind: 'node';
      readonly path: Path;
      readonly frame: Frame | null;
      readonly args: readonly Argument[];
      /** Found by looking at everyone who renders a component. */
      readonly foreign: boolean;
      /** A bound action creator: what it returns goes to the store, not to its caller. */
      readonly dispatched?: true;
    }
  | PackageOrigin
  /** The second item of what `call`, a `useState` or a `useReducer`, returns. */
  | { readonly kind: 'setter'; readonly call: Path; readonly foreign?: boolean }
  | { readonly kind: 'unknown' };

/** Something that a package exports, or that was got from it by keys and calls. */
export interface PackageOrigin {
  readonly kind: 'package';
  /** `global` for a name that nothing declares. */
  readonly specifier: string;
  readonly names: readonly string[];
  /** The calls on the way. With any, the value is no part of the package itself. */
  readonly calls: readonly PackageCall[];
  /** The arguments of those calls, and those that `bind` or a template has fixed. */
  readonly args: readonly Argument[];
  /** The tagged templates on the way. */
  readonly templates?: readonly Path[];
  readonly foreign?: boolean;
}

export interface PackageCall {
  readonly site: Path;
  readonly args: readonly Argument[];
  /** How many of the names lead to its callee. */
  readonly after: number;
}

export const UNKNOWN: readonly Origin[] = [{ kind: 'unknown' }];

/** Past any of these a value is unknown, so a search ends on any code, however cyclic. */
const LIMITS = { steps: 2000, stepsWithInnerSearches: 10_000, depth: 150, keys: 8 };

/** What a search shares with the searches that it starts. */
interface Effort {
  steps: number;
  depth: number;
  /** The expressions that inner searches are under way for. */
  readonly open: Set<string>;
}

export type Keys = readonly string[];

/** What `expression[keys[0]][keys[1]]…` may be. Null and undefined have no origin. */
export function originsOf(
  index: ComponentIndex,
  expression: Path,
  frame: Frame | null,
  keys: Keys = [],
): readonly Origin[] {
  return new Search(index).value(expression, keys, frame);
}

/** What a function returns, at these keys. */
export function returnedOrigins(index: ComponentIndex, fn: Path, keys: Keys): readonly Origin[] {
  return new Search(index).returned(fn, keys);
}

export class Search {
  /** The props that the value came through. */
  readonly props: PassedProp[] = [];
  /** The types of the variables that it came through, and the type arguments of the calls. */
  readonly types: Path[] = [];
  readonly #seen = new Set<string>();

  readonly #effort: Effort;

  constructor(
    readonly index: ComponentIndex,
    effort: Effort = { steps: 0, depth: 0, open: new Set() },
  ) {
    this.#effort = effort;
  }

  value(expression: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    return this.#deeper(() => this.#value(expression, keys, frame));
  }

  /**
   * As `value`, but it also looks where this search has been: one function may be called twice on
   * the way. What is defined by itself, as in `list = list.filter(…)`, is unknown.
   */
  afresh(expression: Path, frame: Frame | null): readonly Origin[] {
    const { open } = this.#effort;
    const step = `${nodes.idOf(expression.node)} ${frame?.id}`;
    if (open.has(step)) return UNKNOWN;
    open.add(step);
    const inner = new (this.constructor as typeof Search)(this.index, this.#effort);
    const found = inner.value(expression, [], frame);
    open.delete(step);
    return found;
  }

  #deeper(look: () => readonly Origin[]): readonly Origin[] {
    const effort = this.#effort;
    if (++effort.steps > LIMITS.stepsWithInnerSearches || effort.depth > LIMITS.depth)
      return UNKNOWN;
    effort.depth++;
    const found = look();
    effort.depth--;
    return found;
  }

  #value(expression: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const path = unwrap(expression);
    const { node } = path;
    const step = `${nodes.idOf(node)} ${frame?.id} ${keys.join(' ')}`;
    if (this.#seen.has(step) || nodes.isNullish(node)) return [];
    if (this.#seen.add(step).size > LIMITS.steps || keys.length > LIMITS.keys) return UNKNOWN;
    const self: readonly Origin[] = [{ kind: 'node', path, frame, args: [], foreign: false }];
    if (keys.length === 0 && this.index.componentAt(node)) return self;
    const at = (key: string): readonly Origin[] => this.value(child(path, key)!, keys, frame);

    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier': {
        if (node.name === 'this') return this.#member(path, keys, frame);
        const binding = bindingOf(path);
        if (binding) return this.#binding(binding, keys, frame);
        const member = this.#enumMember(fileOf(path), node.name, keys);
        if (member) return member;
        return [
          {
            kind: 'package',
            specifier: 'global',
            names: [node.name, ...keys],
            calls: [],
            args: [],
          },
        ];
      }
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression':
        return this.value(child(path, 'object')!, [keyOf(node) ?? '*', ...keys], frame);
      case 'ThisExpression':
        return this.#member(path, keys, frame);
      case 'ConditionalExpression':
        return [...at('consequent'), ...at('alternate')];
      case 'LogicalExpression':
        return node.operator === '&&' ? at('right') : [...at('left'), ...at('right')];
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'ImportExpression':
        return callOrigins(this, path, keys, frame);
      case 'TaggedTemplateExpression': {
        const args = children(part(path, 'quasi'), 'expressions').map((each) => ({
          path: each,
          frame,
        }));
        return at('tag').map((origin) =>
          origin.kind === 'package'
            ? {
                ...origin,
                args: [...origin.args, ...args],
                templates: [...(origin.templates ?? []), path],
              }
            : { kind: 'unknown' },
        );
      }
      case 'ObjectExpression':
        return keys.length === 0 ? self : this.#property(path, keys, frame);
      case 'ArrayExpression': {
        if (keys.length === 0) return self;
        const items = children(path, 'elements').filter((item) => item.node);
        if (!/^(\d+|\*)$/.test(keys[0]!) || items.some((i) => i.isSpreadElement())) return UNKNOWN;
        return items
          .filter((item) => keys[0] === '*' || String(item.key) === keys[0])
          .flatMap((item) => this.value(item, keys.slice(1), frame));
      }
      default:
        if (keys.length > 0) return path.isClass() ? this.#static(path, keys) : UNKNOWN;
        return path.isFunction() || path.isClass() || path.isLiteral() ? self : UNKNOWN;
    }
  }

  returned(callee: Path, keys: Keys): readonly Origin[] {
    return this.value(callee, [], null).flatMap((origin) => {
      if (origin.kind !== 'node' || !origin.path.isFunction()) return UNKNOWN;
      return nodes
        .returnsOf(origin.path)
        .flatMap((result) => this.value(result, keys, origin.frame));
    });
  }

  #property(object: Path, [key, ...rest]: Keys, frame: Frame | null): readonly Origin[] {
    const found: Origin[] = [];
    for (const property of children(object, 'properties').toReversed()) {
      if (property.isSpreadElement()) {
        found.push(...this.value(part(property, 'argument'), [key!, ...rest], frame));
        continue;
      }
      const name = keyOf(property.node);
      if (name !== key && name !== null && key !== '*') continue;
      if (property.isObjectMethod({ kind: 'get' })) return UNKNOWN;
      found.push(...this.value(child(property, 'value') ?? property, rest, frame));
      if (name === key) break;
    }
    return found;
  }

  /** Scope analysis has no binding for a TypeScript enum. */
  #enumMember({ program }: SourceFile, name: string, [key]: Keys): readonly Origin[] | undefined {
    const declaration = children(program, 'body')
      .map((statement) => child(statement, 'declaration') ?? statement)
      .find(({ node }) => node.type === 'TSEnumDeclaration' && node.id.name === name);
    const member =
      declaration &&
      children(declaration, 'members').find(
        (each) => moduleName((each.node as t.TSEnumMember).id) === key,
      );
    const value = member && child(member, 'initializer');
    return declaration && (value ? this.value(value, [], null) : UNKNOWN);
  }

  #static(owner: Path, [key, ...rest]: Keys): readonly Origin[] {
    const member = membersOf(owner).find(
      ({ node }) => 'static' in node && node.static && keyOf(node) === key,
    );
    return member ? this.value(child(member, 'value') ?? member, rest, null) : UNKNOWN;
  }

  #member(thisPath: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    const owner = nodes.classOfThis(thisPath);
    const [name, ...rest] = keys;
    const method = thisPath.findParent(
      (each) => each.isFunction() && !each.isArrowFunctionExpression(),
    );
    if (!owner && method?.isObjectMethod() && name !== undefined)
      return this.value(method.parentPath, keys, frame);
    if (!owner || name === undefined) return UNKNOWN;
    if (name === 'props') return propOrigins(this, owner, rest, frame);
    const values = this.index.classes.valuesOfMember(owner, name);
    if (values.length === 0 || name === 'state') return UNKNOWN;
    return values.flatMap((value) => this.value(value, rest, frame));
  }

  #binding(binding: Binding, keys: Keys, frame: Frame | null): readonly Origin[] {
    const imported = importOfSpecifier(binding.path);
    if (imported) return this.imported(imported.specifier, imported.name, binding.path, keys);
    if (binding.path.isTSEnumDeclaration())
      return this.#enumMember(fileOf(binding.path), binding.identifier.name, keys) ?? UNKNOWN;
    const type =
      binding.path.isVariableDeclarator() && !this.index.componentNamed(binding)
        ? annotationOf(part(binding.path, 'id'))
        : binding.kind === 'param' && keys.length === 0 && binding.path.isIdentifier()
          ? annotationOf(binding.path)
          : null;
    if (type?.isTSType()) this.types.push(type);
    const scoped = binding.scope.path.isProgram() ? null : frame;
    const assigned = binding.constantViolations.flatMap((violation) =>
      violation.isAssignmentExpression() && violation.node.left.type === 'Identifier'
        ? this.value(part(violation, 'right'), keys, scoped)
        : UNKNOWN,
    );
    const written = this.#writtenKeys(binding, keys, scoped);
    const isCallable = binding.path.isFunction() || binding.path.isClass();
    if (written.length > 0 && (isCallable || this.index.componentNamed(binding))) return written;
    if (isCallable) return this.value(binding.path, keys, scoped);
    return [...this.#declared(binding, keys, scoped), ...assigned, ...written];
  }

  /** What is put there after the declaration: by `name.key = …`, or by a call that fills it. */
  #writtenKeys(binding: Binding, [key, ...rest]: Keys, frame: Frame | null): readonly Origin[] {
    if (key === undefined) return [];
    const init = child(binding.path, 'init');
    const isTable = !!init && /^(Array|Object)Expression$/.test(unwrap(init).type);
    const references = isTable ? this.index.graph.referencesOf(binding) : binding.referencePaths;
    return references.flatMap((reference) => {
      if (isTable && isFilledBy(this.index.graph, reference)) return UNKNOWN;
      const member = reference.parentPath!;
      if (
        reference.key !== 'object' ||
        member.key !== 'left' ||
        !member.parentPath!.isAssignmentExpression()
      )
        return [];
      const written = keyOf(member.node);
      return written === key || written === null || key === '*'
        ? this.assigned(member.parentPath, [key, ...rest], frame)
        : [];
    });
  }

  /** What `name.key = …` or `name[key] = …` may put at the first of these keys. */
  protected assigned(assignment: Path, keys: Keys, frame: Frame | null): readonly Origin[] {
    return this.value(part(assignment, 'right'), keys.slice(1), frame);
  }

  /** Walks up from a name through the pattern that declares it. */
  #declared(binding: Binding, outerKeys: Keys, frame: Frame | null): readonly Origin[] {
    let path: Path | undefined = binding.path.getBindingIdentifierPaths()[binding.identifier.name];
    let keys = outerKeys;
    const defaults: Origin[] = [];
    for (; path; path = path.parentPath!) {
      const parent: Path = path.parentPath!;
      if (path.listKey === 'params') {
        return [...defaults, ...this.parameter(parent, path.key as number, keys, frame)];
      }
      if (parent.isVariableDeclarator()) {
        const init = child(parent, 'init');
        const loop = parent.parentPath.parentPath!;
        if (loop.isForOfStatement()) return this.value(part(loop, 'right'), ['*', ...keys], frame);
        if (loop.isForInStatement()) return UNKNOWN;
        return [...defaults, ...(init ? this.value(init, keys, frame) : [])];
      }
      if (parent.isAssignmentPattern())
        defaults.push(...this.value(part(parent, 'right'), keys, frame));
      else if (parent.isObjectProperty()) keys = [keyOf(parent.node) ?? '*', ...keys];
      else if (parent.isArrayPattern()) keys = [String(path.key), ...keys];
      else if (parent.isRestElement() && parent.parent.type !== 'ObjectPattern') break;
      else if (!parent.isObjectPattern() && !parent.isRestElement()) break;
    }
    return UNKNOWN;
  }

  protected parameter(
    fn: Path,
    position: number,
    keys: Keys,
    frame: Frame | null,
  ): readonly Origin[] {
    const entered = frameOf(frame, fn.node);
    if (entered && !entered.renders) {
      const argument = entered.args[position];
      if (argument === null) return UNKNOWN;
      return argument ? this.value(argument.path, keys, argument.frame) : [];
    }
    if (entered || this.index.componentAt(fn.node)) {
      return position === this.index.propsPosition(fn)
        ? propOrigins(this, fn, keys, frame)
        : UNKNOWN;
    }
    if (fn.isClassMethod({ kind: 'constructor' }) && position === 0) {
      return propOrigins(this, fn.parentPath!.parentPath!, keys, frame);
    }
    const references = referencesOfFunction(this.index, fn);
    if (!references) return UNKNOWN;
    return references.flatMap((reference) => {
      const call = nodes.callOf(reference);
      if (!call) return this.#callbackItem(reference, position, keys, frame);
      const args = children(call, 'arguments').slice(0, position + 1);
      if (args.some((argument) => argument.isSpreadElement())) return UNKNOWN;
      return args[position] ? this.value(args[position], keys, null) : [];
    });
  }

  /** The item that `['a', 'b'].map(callback)` passes. */
  #callbackItem(
    callback: Path,
    position: number,
    keys: Keys,
    frame: Frame | null,
  ): readonly Origin[] {
    const call = callback.parentPath!;
    const callee = callback.listKey === 'arguments' ? child(call, 'callee')! : null;
    const iterates =
      callee && /^(map|flatMap|forEach|filter|some|every|find)$/.test(keyOf(callee.node) ?? '');
    return iterates && position === 0
      ? this.value(child(callee, 'object')!, ['*', ...keys], frame)
      : UNKNOWN;
  }

  imported(specifier: string, name: string, from: Path, keys: Keys): readonly Origin[] {
    const definitions = this.index.graph.definitionsOf(specifier, name, fileOf(from));
    return this.#defined(definitions, keys);
  }

  #defined(definitions: readonly Definition[], keys: Keys): readonly Origin[] {
    if (definitions.length === 0) return UNKNOWN;
    return definitions.flatMap((each) => this.#deeper(() => this.#definition(each, keys)));
  }

  #definition(definition: Definition, keys: Keys): readonly Origin[] {
    switch (definition.kind) {
      case 'local': {
        const binding = definition.file.program.scope.getBinding(definition.name);
        return binding
          ? this.#binding(binding, keys, null)
          : (this.#enumMember(definition.file, definition.name, keys) ?? UNKNOWN);
      }
      case 'expression':
        return this.value(definition.path, keys, null);
      case 'module': {
        const { graph } = this.index;
        return this.#defined(
          graph.definitionsIn(definition.file, keys[0] ?? 'default'),
          keys.slice(1),
        );
      }
      case 'package': {
        const { specifier, name } = definition;
        const names = namesInPackage(name, keys);
        return [{ kind: 'package', specifier, names, calls: [], args: [] }];
      }
      case 'unknown':
        return UNKNOWN;
    }
  }
}
