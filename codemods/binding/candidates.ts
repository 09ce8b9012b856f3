import type { ComponentIndex } from '../components/index.js';
import { propsTypesOf } from '../components/props-types.js';
import { rootHintOf } from '../components/root-hints.js';
import type { Component, Supplier } from '../components/types.js';
import { connectsOf } from '../components/wrappers.js';
import {
  annotationOf,
  typeParameterOf,
  type Declared,
  type DeclaredTypes,
} from '../declared/types.js';
import { bindPattern } from '../flow/patterns.js';
import { enterComponent, enterCore } from '../flow/props.js';
import { trace, type TraceOptions } from '../flow/tracer.js';
import { DATA, keyed, LIST, START, withRivals, type Access, type Usage } from '../flow/types.js';
import { propOrigins } from '../origins/props.js';
import { originsOf, returnedOrigins, Search } from '../origins/search.js';
import { layersOf } from '../origins/wrappers.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, unwrap } from '../syntax/nodes.js';
import type { Path } from '../syntax/source.js';
import { isSelectorCall, selectedType } from './selector-types.js';
import type { Candidate } from './types.js';

/** The props and store-backed locals of each component, each with a first trace. */
export class Candidates {
  readonly #byProp = new Map<Component, Map<string, Candidate | null>>();
  readonly #byComponent = new Map<Component, Candidate[]>();
  /** Stops at every child but those that only carry the data back to a callback. */
  readonly options: TraceOptions;

  constructor(
    readonly index: ComponentIndex,
    readonly types: DeclaredTypes,
  ) {
    this.options = { index, stopsAt: (component, prop) => !this.isCarrier(component, prop) };
  }

  of(component: Component): Candidate[] {
    if (!this.#byComponent.has(component)) {
      const props = [...this.#propNames(component)]
        .flatMap((prop) => this.prop(component, prop) ?? [])
        .filter((candidate) => !this.#isNeverGiven(candidate));
      const locals = this.#locals(component).filter(
        ({ prop }) => !props.some((each) => each.prop === prop),
      );
      this.#byComponent.set(component, [...props, ...locals]);
    }
    return this.#byComponent.get(component)!;
  }

  /** Null while that prop's own trace is under way. */
  prop(component: Component, prop: string): Candidate | null {
    const known = this.#byProp.get(component) ?? new Map<string, Candidate | null>();
    this.#byProp.set(component, known);
    if (!known.has(prop)) known.set(prop, null).set(prop, this.#traceProp(component, prop));
    return known.get(prop)!;
  }

  /** A generic list, say: it reads nothing itself, and what its callbacks read depends on the caller. */
  isCarrier(component: Component, prop: string): boolean {
    if (component.migration)
      return !component.migration.records.some((record) => record.prop === prop);
    const { usage, typeNode } = this.prop(component, prop) ?? {};
    if (typeNode && this.#isGeneric(typeNode)) return true;
    if (
      !usage ||
      ownKeys(usage).length > 0 ||
      usage.handoffs.some(({ context }) => !context.foreign)
    )
      return false;
    return (
      usage.foreign || usage.uses.some((use) => use.kind === 'escape' && use.cause === 'unknown')
    );
  }

  /** `T` or `T[]`, where `T` is bound to no type with a name. */
  #isGeneric(type: Path): boolean {
    const declared = this.types.resolve(type);
    const item = declared.kind === 'array' ? declared.item.node : type;
    return !!item && typeParameterOf(item) !== null && this.types.resolve(item).names.length === 0;
  }

  /** A prop that a spread would pass on, if any caller gave it. */
  #isNeverGiven({ component, prop, usage }: Candidate): boolean {
    const onlySpread =
      usage.fields.size + usage.uses.length === 0 &&
      usage.handoffs.length > 0 &&
      usage.handoffs.every(({ attribute }) => attribute.isJSXSpreadAttribute());
    return (
      onlySpread && propOrigins(new Search(this.index), component.core, [prop], null).length === 0
    );
  }

  #propNames(component: Component): Set<string> {
    const entry = entryOf(component.core, (tracer, shape, context) =>
      enterComponent(tracer, component, shape, context),
    );
    const read = trace({ index: this.index, stopsAt: () => true }, [entry], DATA).fields.keys();
    const given = component.sites.flatMap(({ element }) => nodes.attributesOf(element));
    // A child that has migrated no longer shows the trace what it takes out of a spread.
    const spreadOn = component.file.elements
      .filter(
        (each) =>
          nodes.contains(component.core, each) &&
          nodes.attributesOf(each).some((attribute) => attribute.isJSXSpreadAttribute()),
      )
      .flatMap((each) => originsOf(this.index, nodes.tagOf(each), null))
      .flatMap((origin) =>
        origin.kind === 'node'
          ? (this.index.componentAt(origin.path.node)?.migration?.records ?? [])
          : [],
      );
    const names = new Set([
      ...read,
      // `{...{ post }}` hands on a local, which is no prop.
      ...spreadOn.flatMap(({ prop }) =>
        component.core.scope.getOwnBinding(prop)?.kind === 'const' ? [] : prop,
      ),
      ...given.flatMap(({ node }) => nodes.attributeName(node) ?? []),
    ]);
    for (const reserved of ['key', 'ref', 'children']) names.delete(reserved);
    return names;
  }

  #traceProp(component: Component, prop: string): Candidate {
    const source = this.#sourceOf(component, prop);
    const defaults = this.index
      .defaultPropsOf(component)
      .flatMap((object) =>
        unwrap(object).isObjectExpression()
          ? (nodes.propertyValue(unwrap(object), prop)?.node ?? [])
          : [object.node],
      );
    const rivals = this.index.sharesItsCode(component) ? (['unseen'] as const) : defaults;
    const entry = entryOf(component.core, (tracer, shape, start) => {
      const context = withRivals(start, rivals);
      if (source === 'wrapper') enterCore(tracer, component.core, keyed(prop, shape), context);
      else enterComponent(tracer, component, keyed(prop, shape), context);
    });
    const [propsType] = propsTypesOf(component);
    const props = propsType ? this.types.resolve(propsType) : null;
    const [declared, typeNode] = [
      this.types.memberOf(props, prop),
      this.types.typeNodeOf(props, prop),
    ];
    const path = component.core.scope.getOwnBinding(prop)?.path.getBindingIdentifierPaths()[prop];
    const place =
      path ??
      child(component.core, 'id') ??
      children(component.core, 'params')[0] ??
      component.core;
    return this.#candidate({
      component,
      prop,
      source,
      entries: [entry],
      declared,
      typeNode,
      path: place,
    });
  }

  #candidate(start: Omit<Candidate, 'usage' | 'asValue' | 'list'>): Candidate {
    const usage = trace(this.options, start.entries, DATA);
    const list =
      start.declared?.kind === 'array' ||
      (start.declared?.kind !== 'object' && this.looksLikeList(usage));
    return {
      ...start,
      list,
      asValue: usage,
      usage: list ? trace(this.options, start.entries, LIST) : usage,
    };
  }

  looksLikeList(usage: Usage): boolean {
    const onlyListKeys = [...usage.fields.keys()].every(
      (key) => key === 'length' || /^\d+$/.test(key),
    );
    const feedsList = usage.handoffs.some(
      ({ component, prop, list }) => !list && this.takesList(component, prop),
    );
    const isOnlyMeasured =
      usage.fields.size + usage.handoffs.length === 0 &&
      usage.uses.some(({ kind }) => kind === 'emptiness');
    return ((usage.listLike || isOnlyMeasured) && onlyListKeys) || feedsList;
  }

  takesList(component: Component, prop: string): boolean {
    // Only the data form takes lists, and there the view still reads the prop.
    const hasView = !component.migration || component.migration.form === 'data';
    return hasView && (this.prop(component, prop)?.list ?? false);
  }

  /** Whether callers give a prop, or a wrapper does. An adapter inside the wrappers suits both. */
  #sourceOf(component: Component, prop: string): Supplier {
    const injecting = component.wrappers.filter(
      ({ kind }) => kind === 'connect' || kind === 'unknown',
    );
    // A wrapper that may read anything has to go on getting the legacy object.
    if (layersOf(this.index, component).opaque.length > 0) return 'wrapper';
    if (injecting.length === 0) return 'caller';
    const mapped = injecting
      .flatMap(connectsOf)
      .flatMap(({ options }) => (options[0] ? [options[0]] : []))
      .some((mapState) => returnedOrigins(this.index, mapState, [prop]).length > 0);
    const given = component.sites.filter(({ element }) => nodes.attributeOf(element, prop));
    const mayBeSpread = component.sites.some(({ element }) =>
      nodes.attributesOf(element).some((each) => each.isJSXSpreadAttribute()),
    );
    const onlyConnects = injecting.every(({ kind }) => kind === 'connect');
    if (mapped) return 'wrapper';
    if (onlyConnects) return given.length > 0 || mayBeSpread ? 'caller' : 'wrapper';
    return given.length > 0 && given.length === component.sites.length ? 'caller' : 'wrapper';
  }

  #locals(component: Component): Candidate[] {
    const body = component.core.isFunction() ? child(component.core, 'body')! : null;
    const hinted = Object.keys(
      rootHintOf(this.index.graph.project.settings, component)?.records ?? {},
    );
    return (body?.isBlockStatement() ? children(body, 'body') : [])
      .flatMap((statement) => children(statement, 'declarations'))
      .flatMap((declarator) => {
        const init = child(declarator, 'init');
        const fromStore = !!init && isSelectorCall(this.index, unwrap(init));
        return Object.entries(declarator.getBindingIdentifierPaths())
          .filter(
            ([name]) =>
              (fromStore || hinted.includes(name)) && declarator.scope.getBinding(name)?.constant,
          )
          .map(([prop, path]) => {
            const type = annotationOf(path);
            const isWhole = fromStore && path.key === 'id';
            const declared: Declared | null =
              component.file.typescript || type
                ? (this.types.ofValue(path) ??
                  (isWhole ? selectedType(this.index, unwrap(init!)) : null))
                : null;
            const entries = [
              entryOf(path, (tracer, shape, context) => bindPattern(tracer, path, shape, context)),
            ];
            return this.#candidate({
              component,
              prop,
              source: 'local',
              entries,
              declared,
              typeNode: type,
              path,
            });
          });
      });
  }
}

function entryOf(path: Path, resume: Access['resume']): Access {
  return { path, syntax: 'other', context: START, resume };
}

/** The keys that a component reads itself, and not in a callback that some caller supplies. */
export function ownKeys({ fields, uses }: Usage): string[] {
  const read = [...fields]
    .filter(([, accesses]) => accesses.some(({ context }) => !context.foreign))
    .map(([key]) => key);
  const named = uses.flatMap((use) =>
    use.kind === 'peek' && use.named && !use.context.foreign ? use.key : [],
  );
  return [...new Set([...read, ...named])];
}
