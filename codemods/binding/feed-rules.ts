import type * as t from '@babel/types';
import type { Literal } from '../../compiler/literals/ast.js';
import { membersOf } from '../components/classes.js';
import type { ComponentIndex } from '../components/index.js';
import { literalIn } from '../components/literals.js';
import type { Component, Site } from '../components/types.js';
import { mayGive } from '../flow/elements.js';
import type { Handoff } from '../flow/types.js';
import type { ModuleGraph } from '../modules/graph.js';
import { mockedSpecifier } from '../modules/imports.js';
import { isReactCall, packageExportOf } from '../modules/packages.js';
import { perFile } from '../modules/parse.js';
import { originsOf } from '../origins/search.js';
import * as nodes from '../syntax/nodes.js';
import { part } from '../syntax/nodes.js';
import { hasNode, isEmptyLiteral, isJsx } from '../syntax/references.js';
import { fileOf, type Path } from '../syntax/source.js';
import type { Candidates } from './candidates.js';
import { fits, type RecordType } from './schema.js';

export interface Feeding {
  readonly candidates: Candidates;
  typeOf(component: Component, prop: string): RecordType | undefined;
}

/** A handoff, with what the rules ask about it. */
interface Subject extends Handoff, Feeding {
  readonly index: ComponentIndex;
  readonly owner: Component;
  /** Of the record that is handed over. */
  readonly type: RecordType;
  readonly site: Site;
}

/** What keeps a parent from selecting its child's client field. `it` is the child. */
const RULES: readonly { readonly reason: string; fails(feed: Subject): boolean }[] = [
  {
    reason: 'the record is not given to it in an attribute',
    fails: ({ attribute }) => !attribute.isJSXAttribute() && !attribute.isJSXSpreadAttribute(),
  },
  {
    reason: 'its parent may decline to update, and a client field would update all the same',
    fails: ({ owner }) => holdsBackUpdates(owner),
  },
  {
    reason: 'its element may be kept, and has to hold its data',
    fails: ({ index, element }) => mayBeKept(index.graph, element),
  },
  {
    reason: '`cloneElement` may set this prop',
    fails: ({ index, prop }) => index.clonedProps.has(prop),
  },
  {
    reason: 'the record reaches it through code that others use too',
    fails: ({ element, owner, context }) =>
      fileOf(element) !== owner.file || context.viaComponent || context.foreign,
  },
  {
    reason: 'its client field is on another type',
    fails({ typeOf, component, prop, type }) {
      const wanted = typeOf(component, prop);
      return wanted === undefined || !fits(type, wanted);
    },
  },
  {
    reason: 'one side has a list, and the other one record',
    fails: ({ candidates, component, prop, list }) =>
      list !== candidates.takesList(component, prop),
  },
  {
    reason: 'its code also runs for components that get legacy data',
    fails: ({ index, component }) => index.sharesItsCode(component),
  },
  {
    reason: 'its renderer has props that a tag could not take',
    fails: (feed) => feed.site.kind === 'renderer' && !canUnwrapRenderer(feed),
  },
  {
    reason: 'the tag names the view inside its client field',
    fails: ({ site, component: { migration } }) =>
      site.kind === 'tag' && migration !== null && migration.form !== 'data',
  },
  {
    reason: 'the tag may stand for another component',
    fails: ({ index, site, element }) =>
      site.kind === 'tag' && originsOf(index, nodes.tagOf(element), null).length !== 1,
  },
  {
    reason: 'other code looks for its elements by their type, or mocks it',
    fails: ({ component }) =>
      component.otherUses.some((use) => isCompared(use) || mockedSpecifier(use) !== null),
  },
  {
    reason: 'the record is in a spread that no attribute can be put after',
    fails: (feed) => feed.attribute.isJSXSpreadAttribute() && !canFollowSpread(feed),
  },
];

/** Why a handoff can't select the child's client field; null when it can. */
export function obstacleTo(
  feeding: Feeding,
  owner: Component,
  type: RecordType,
  handoff: Handoff,
): string | null {
  const site = handoff.component.sites.find(({ element }) => element.node === handoff.element.node);
  if (!site) return 'it is not rendered by its own tag';
  const feed = { ...feeding, ...handoff, index: feeding.candidates.index, owner, type, site };
  return RULES.find((rule) => rule.fails(feed))?.reason ?? null;
}

/** The attribute that is added after a spread reads it again, and hides what an earlier one gives. */
function canFollowSpread({ index, attribute, prop }: Subject): boolean {
  return (
    isPlainReference(part(attribute, 'argument')) &&
    !attribute.getAllPrevSiblings().some((each) => mayGive(index, each, prop, null))
  );
}

/** `props` or `this.props.row`: reading it again gives the same, and does nothing else. */
function isPlainReference(path: Path): boolean {
  const isKey = path.isMemberExpression({ computed: false });
  return isKey
    ? isPlainReference(part(path, 'object'))
    : path.isIdentifier() || path.isThisExpression();
}

function takesArguments(literal: Literal | null): boolean {
  return literal?.kind === 'reference' && literal.args.length > 0;
}

/** Whether a renderer is as the codemods write it, and so can become a tag again. */
function canUnwrapRenderer({ element }: Handoff): boolean {
  const names = nodes.attributesOf(element).map(({ node }) => nodes.attributeName(node));
  const props = nodes.attributeValue(element, 'runtimeProps');
  const isPlain =
    !props ||
    (props.isObjectExpression() &&
      props.node.properties.every(
        (each) =>
          each.type === 'ObjectProperty' && /^(?!of$)[\w$-]+$/.test(nodes.keyOf(each) ?? ''),
      ));
  const hasArguments = takesArguments(literalIn(nodes.attributeValue(element, 'field')));
  return (
    isPlain &&
    !hasArguments &&
    names.every((name) => /^(key|field|legacyData|migrationContext|runtimeProps)$/.test(name ?? ''))
  );
}

/** `child.type === Tab` must go on finding its elements, so they keep their tag. */
function isCompared(use: Path): boolean {
  const { parent } = nodes.rewrap(use);
  const isSought = /^(Array|Call)Expression$/.test(parent.type) && readsType(fileOf(use));
  return parent.type === 'BinaryExpression' || parent.type === 'SwitchCase' || isSought;
}

const readsType = perFile(({ program }) =>
  hasNode(program, (node) => 'property' in node && nodes.keyOf(node) === 'type'),
);

/** A client field follows its own data, so it would update below a parent that has declined to. */
function holdsBackUpdates({ core, wrappers }: Component): boolean {
  const members = core.isClass() ? membersOf(core) : [];
  return (
    members.some(({ node }) => nodes.keyOf(node) === 'shouldComponentUpdate') ||
    wrappers.some(({ kind, options }) => kind === 'memo' && options.length > 0)
  );
}

/** An element that goes to a function, to be stored or printed, must hold its data and not follow it. */
function mayBeKept(graph: ModuleGraph, element: Path): boolean {
  const memo = element.findParent((each) => isReactCall(graph, each, 'useMemo'));
  const dependencies = memo && nodes.children(memo, 'arguments')[1];
  if (dependencies && outlastsEdits(dependencies)) return true;
  const outer = nodes.rewrap(element).find((each) => !isJsx(each.parent))!;
  if (outer.listKey !== 'arguments') return false;
  const callee = part(outer.parentPath!, 'callee');
  const isRendered = RENDERERS.has(packageExportOf(graph, callee)?.name ?? '');
  return !isRendered && !LIST_BUILDERS.has(nodes.keyOf(callee.node) ?? '');
}

const RENDERERS = new Set(['createElement', 'createPortal']);
const LIST_BUILDERS = new Set(['push', 'unshift', 'concat']);

/** Whether a hook's dependencies may stay the same when a record is edited: `[]`, `[post.id]`. */
function outlastsEdits(dependencies: Path): boolean {
  const isSteadyKey = (node: t.Node): boolean =>
    'property' in node && ['id', 'length'].includes(nodes.keyOf(node) ?? '');
  return isEmptyLiteral(dependencies) || hasNode(dependencies, isSteadyKey);
}
