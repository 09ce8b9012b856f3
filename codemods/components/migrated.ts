import type * as t from '@babel/types';
import { isFieldsPath } from '../modules/fields-files.js';
import type { ModuleGraph } from '../modules/graph.js';
import { bindingOf, isImport, MIGRATE, RUNTIME } from '../modules/imports.js';
import * as nodes from '../syntax/nodes.js';
import { child, children, unwrap } from '../syntax/nodes.js';
import { fileOf, type Path, type SourceFile } from '../syntax/source.js';
import { lowerFirst, singular } from '../syntax/words.js';
import { dataFieldName, qualifiedNamesOf } from './field-names.js';
import { plainComponent } from './find.js';
import { coordinateOf, literalIn, type ClientField } from './literals.js';
import { parameterOf } from './props-types.js';
import type { Component, Supplier } from './types.js';

/** The name that a resolver gives its data: `post` in `({ data: post })` or in `reshape(data, (post) => …)`. */
export function dataNameOf(resolver: Path): string | null {
  const [param] = children(resolver, 'params');
  const value = param?.isObjectPattern() ? nodes.propertyValue(param, 'data') : null;
  if (!value?.isIdentifier()) return null;
  const body = child(resolver, 'body');
  const [given, convert] = body && nodes.isCall(body) ? children(body, 'arguments') : [];
  const isReshaped = given?.isIdentifier({ name: value.node.name }) && convert?.isFunction();
  const [inner] = isReshaped ? children(convert!, 'params') : [];
  return inner?.isIdentifier() ? inner.node.name : value.node.name;
}

/** The prop that a resolver's name for its data stands for: `post` is `posts` where there is no `post`. */
export function propNamed({ core, sites }: Component, dataName: string): string {
  const given = sites
    .flatMap(({ element }) => nodes.attributesOf(element))
    .flatMap(({ node }) => nodes.attributeName(node) ?? []);
  const names = [
    ...Object.keys(core.isFunction() ? core.scope.bindings : {}),
    ...keysReadFromProps(core),
    ...given,
  ];
  return names.includes(dataName)
    ? dataName
    : (names.find((name) => singular(name) === dataName) ?? dataName);
}

/** The keys in `props.post` and `const { post } = this.props`. */
function keysReadFromProps(core: Path): string[] {
  const param = core.isFunction() ? parameterOf(core) : undefined;
  const onThis = fileOf(core)
    .thisExpressions.filter((each) => nodes.contains(core, each))
    .map((each) => each.parentPath)
    .filter(({ node }) => nodes.keyOf(node) === 'props');
  return [...((param && bindingOf(param)?.referencePaths) ?? []), ...onThis].flatMap((props) => {
    const user = nodes.rewrap(props).parentPath!;
    const reads = user.isVariableDeclarator()
      ? children(nodes.part(user, 'id'), 'properties')
      : [user];
    return reads.flatMap(({ node }) => nodes.keyOf(node) ?? []);
  });
}

/**
 * The component that a client field was made from. It is marked as migrated, in `byFile`. It is looked
 * for among `neighbours`, and then by what names it, since a file may have been moved without its fields.
 */
export function claimOwner(
  graph: ModuleGraph,
  field: ClientField,
  neighbours: readonly Component[],
  byFile: ReadonlyMap<SourceFile, Component[]>,
): Component | null {
  const others = isFieldsPath(field.file.path) ? [...byFile.values()].flat() : [];
  if (!field.isComponent) {
    const coordinate = `${field.type}.${field.name}`;
    const adapted = others.filter((each) => adapterFor(each, coordinate));
    return markDataForm(graph, field, [...neighbours, ...adapted]);
  }
  if (!field.resolver?.isFunction()) return null;
  const wrapped = wrappedView(field.resolver, [...neighbours, ...others]);
  if (!wrapped) {
    const inline = inlineComponent(graph, field, field.resolver);
    byFile.get(field.file)!.push(inline);
    return inline;
  }
  const { view, prop } = wrapped;
  // A view that was an unnamed default export has been given its core's name and `View`.
  const inner =
    view.innerBindings[0]?.identifier.name ?? (view.core.node as t.FunctionExpression).id?.name;
  const name = view.name === `${inner ?? field.name}View` ? view.name.slice(0, -4) : view.name;
  const migrated: Component = {
    ...view,
    name,
    id: view.id.replace(/#.*$/, `#${name}`),
    sites: [],
    migration: { form: 'wrap', records: [{ prop, field, source: 'caller' }] },
  };
  const components = byFile.get(view.file)!;
  components[components.indexOf(view)] = migrated;
  return migrated;
}

/** The inline form: the resolver is the component. */
function inlineComponent(graph: ModuleGraph, field: ClientField, core: Path): Component {
  return {
    ...plainComponent(graph, field.exportName ?? field.name, core),
    migration: {
      form: 'inline',
      records: [{ prop: inlineProp(field, core), field, source: 'caller' }],
    },
  };
}

function inlineProp(field: ClientField, core: Path): string {
  const name = dataNameOf(core);
  return name === null || name === 'data' ? lowerFirst(field.type) : name;
}

/** The wrap form: the resolver renders a component with its props and its data. */
function wrappedView(
  resolver: Path,
  candidates: readonly Component[],
): { view: Component; prop: string } | null {
  const body = child(resolver, 'body');
  if (!body || !unwrap(body).isJSXElement()) return null;
  const element = unwrap(body);
  const [spread, record, ...others] = nodes.attributesOf(element);
  const view = candidates.find(({ sites }) =>
    sites.some((site) => site.element.node === element.node),
  );
  const prop = record && nodes.attributeName(record.node);
  return view && prop && spread!.isJSXSpreadAttribute() && others.length === 0
    ? { view, prop }
    : null;
}

/** The data form: a plain field that is named after the component. */
function markDataForm(
  graph: ModuleGraph,
  field: ClientField,
  candidates: readonly Component[],
): Component | null {
  const dataName = field.resolver && dataNameOf(field.resolver);
  if (!dataName) return null;
  const stem = field.name.replace(/\d+$/, '');
  const isNamedAfter = (name: string, each: Component): boolean =>
    qualifiedNamesOf(graph, { name, file: each.file }).some((qualified) =>
      [null, propNamed(each, dataName)].some((prop) => stem === dataFieldName(qualified, prop)),
    );
  const coordinate = `${field.type}.${field.name}`;
  const formerName = (each: Component): string | undefined =>
    namesBehindView(each.name).find((name) => isNamedAfter(name, each));
  const component =
    candidates.find((each) => adapterFor(each, coordinate)) ??
    candidates.find(formerName) ??
    candidates.find((each) => isNamedAfter(each.name, each));
  if (!component) return null;
  // A view keeps the suffix once a root has taken its name, or its adapter has gone.
  const name = isNamedAfter(component.name, component) ? undefined : formerName(component);
  if (name) Object.assign(component, { name, id: component.id.replace(/#.*$/, `#${name}`) });
  const prop = propNamed(component, dataName);
  const fed = adapterFor(component, coordinate);
  const record = {
    prop: fed?.prop ?? prop,
    field,
    source: fed?.source ?? sourceWithoutAdapter(component, prop),
  };
  component.migration = {
    form: 'data',
    records: [...(component.migration?.records ?? []), record],
  };
  return component;
}

/** The names that `CardView`, `CardDataView` or `CardView2` may have been made from. */
function namesBehindView(view: string): string[] {
  return [/View\d*$/, /DataView$/].flatMap((suffix) =>
    suffix.test(view) ? view.replace(suffix, '') : [],
  );
}

function adapterFor(
  component: Component,
  coordinate: string,
): { prop: string; source: Supplier } | null {
  for (const wrapper of component.wrappers) {
    const fields = wrapper.kind === 'adapter' ? wrapper.options[1] : undefined;
    for (const property of fields ? children(fields, 'properties') : []) {
      const literal = literalIn(child(property, 'value'));
      const prop = nodes.keyOf(property.node);
      if (prop === null || !literal || coordinateOf(literal) !== coordinate) continue;
      return { prop, source: wrapper === component.wrappers.at(-1) ? 'caller' : 'wrapper' };
    }
  }
  return null;
}

function sourceWithoutAdapter(component: Component, prop: string): Supplier {
  const declarator = component.core.scope.getOwnBinding(prop)?.path;
  const init = declarator?.isVariableDeclarator() ? child(declarator, 'init') : null;
  const callee = init && nodes.isCall(init) ? child(init, 'callee')! : null;
  const isFed =
    callee &&
    (isImport(callee, MIGRATE, 'useMigrationField') || isImport(callee, RUNTIME, 'useResult'));
  return isFed ? 'local' : 'caller';
}
