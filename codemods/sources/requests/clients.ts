import type { ComponentIndex } from '../../components/index.js';
import { roleOfExport } from '../../libraries/index.js';
import type { RequestRole } from '../../libraries/roles/requests.js';
import type { Argument } from '../../origins/frames.js';
import { roleOf } from '../../origins/roles.js';
import type { Keys, Origin, PackageOrigin } from '../../origins/search.js';
import { attributeValue, literalOf, rewrap } from '../../syntax/nodes.js';
import type { Path } from '../../syntax/source.js';
import type { Request } from '../types.js';
import { textsOf, urlOf } from './urls.js';
import { valuesOf } from './values.js';

type Signature = Omit<RequestRole, 'is'>;

const METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE']);

/** What a call of a library's function sends; null when it is no HTTP client's. */
export function requestsSentBy(
  index: ComponentIndex,
  callee: PackageOrigin,
  call: Path,
  args: readonly Argument[] | null,
): Request[] | null {
  const { specifier, names, calls } = callee;
  if (names.at(-1) === '*') {
    // `client[verb](url)`, with a verb that the code doesn't show. Each verb takes its URL alike.
    const posting = { ...callee, names: [...names.slice(0, -1), 'post'] };
    const requests = requestsSentBy(index, posting, call, args);
    return requests?.map((request) => ({ ...request, method: null })) ?? null;
  }
  const base: string[] = [];
  let like: string[] = [];
  let position = 0;
  const wayUntil = (end: number): string =>
    [...like, ...names.slice(position, end)].join('.') || 'default';
  let role = roleOf(callee, 'request');
  if (!role) {
    for (const { after, args: given } of calls) {
      const client = roleOfExport(specifier, wayUntil(after), 'client');
      if (!client) return null;
      const { baseUrl } = client;
      if (baseUrl && given[0] && valuesOf(index, given[0], baseUrl).length > 0)
        base.push(textsOf(index, given[0], baseUrl)[0]!);
      like = client.like === undefined ? [] : [client.like];
      position = after;
    }
    role = roleOfExport(specifier, wayUntil(names.length), 'request');
  }
  return role ? describeRequests(index, call, role, args, base) : null;
}

/** A request for each method and URL that the arguments may give. `args` is null when unknown. */
export function describeRequests(
  index: ComponentIndex,
  call: Path,
  signature: Signature,
  args: readonly Argument[] | null,
  base: readonly string[] = [],
): Request[] {
  const fixed = typeof signature.method === 'string' ? signature.method : null;
  const at = (position: number | string | undefined): Argument | undefined =>
    typeof position === 'number' ? args?.[position] : undefined;
  if (!args || args.some(({ path }) => path.isSpreadElement()))
    return [{ call, method: fixed, url: null }];

  const target = at(signature.url);
  const targets = target ? valuesOf(index, target) : [];
  const prepared = at(signature.options) ? [] : preparedRequests(index, call, targets);
  if (prepared.length > 0) return prepared;
  const isText = (value: Origin): boolean =>
    value.kind === 'node' && !value.path.isObjectExpression();
  const isOptions = !!signature.optionsFirst && !at(signature.options) && !targets.some(isText);
  const options = isOptions ? target : at(signature.options);
  const { methodAlias } = signature;
  const hasAlias = methodAlias && options && valuesOf(index, options, ['method']).length === 0;
  const methods = fixed
    ? [fixed]
    : at(signature.method)
      ? methodsOf(index, at(signature.method), [])
      : methodsOf(index, options, [hasAlias ? methodAlias : 'method']);
  const urls = target ? textsOf(index, target, isOptions ? ['url'] : []) : [''];
  // `method: id ? 'PUT' : 'POST'` beside `url: id ? … : …` is two requests, not four.
  const pairs = methods.length === urls.length;
  return methods.flatMap((method, position) =>
    (pairs ? [urls[position]!] : urls).map((url) => ({ call, method, url: urlOf([...base, url]) })),
  );
}

/** What a router is asked to send for a form, by the keys `method` and `action` of some options. */
export function describeSubmit(
  index: ComponentIndex,
  call: Path,
  options: Argument | undefined,
): Request[] {
  const hasAction = options && valuesOf(index, options, ['action']).length > 0;
  const url = hasAction ? urlOf(textsOf(index, options, ['action']).slice(0, 1)) : null;
  return methodsOf(index, options, ['method']).map((method) => ({ call, method, url }));
}

/** What a form sends, by its attributes. */
export function describeForm(index: ComponentIndex, element: Path): Request[] {
  const [method, action] = ['method', 'action'].map((name) => {
    const path = attributeValue(element, name);
    return path ? { path, frame: null } : undefined;
  });
  const url = action ? urlOf(textsOf(index, action).slice(0, 1)) : null;
  return methodsOf(index, method, []).map((each) => ({ call: element, method: each, url }));
}

/** `fetch(new Request(url, options))` */
function preparedRequests(index: ComponentIndex, call: Path, values: readonly Origin[]): Request[] {
  return values.flatMap((value) => {
    if (value.kind !== 'package' || value.calls.length !== 1) return [];
    const role = roleOf({ ...value, calls: [] }, 'prepared-request');
    return role ? describeRequests(index, call, role, value.calls[0]!.args.slice(0, 2)) : [];
  });
}

function methodsOf(
  index: ComponentIndex,
  expression: Argument | undefined,
  keys: Keys,
): (string | null)[] {
  const values = expression ? valuesOf(index, expression, keys) : [];
  const methodOf = (value: Origin): string | null => {
    const method = value.kind === 'node' ? literalOf(value.path.node)?.toUpperCase() : undefined;
    return method !== undefined && METHODS.has(method) ? method : null;
  };
  // Only a fallback to GET is dropped, so that no write can be lost.
  const given = values.filter(
    (value) => !(value.kind === 'node' && methodOf(value) === 'GET' && isFallback(value.path)),
  );
  return given.length === 0 ? ['GET'] : [...new Set(given.map(methodOf))];
}

/** `method = 'GET'`, `method ?? 'GET'`, or `{ method: 'GET', ...options }`. */
function isFallback(literal: Path): boolean {
  const value = rewrap(literal);
  const parent = value.parentPath!;
  return parent.isObjectProperty()
    ? parent.getAllNextSiblings().some((sibling) => sibling.isSpreadElement())
    : value.key === 'right' && (parent.isAssignmentPattern() || parent.isLogicalExpression());
}
