import type * as React from 'react';

/** What React, `await` and wrappers look for on any function. */
const probed =
  /^(then|prototype|\$\$typeof|default[A-Z]\w+|displayName|\w*[cC]ontextTypes?|[pP]ropTypes|getDerivedState\w+|getDefaultProps|styledComponentId|toJSON|_\w+)$/;

/**
 * A module that has every export. One with a capital is a component that shows its props. Any other
 * is a function that reports its call and hands back a function or an object that it was given, so
 * that wrappers and style sheets pass through.
 */
export function createStandIn(
  react: typeof React,
  specifier: string,
  onCall: (name: string, args: readonly unknown[]) => void,
): unknown {
  function member(name: string): unknown {
    const isComponent = /(^|\.)([A-Z]\w*|default)$/.test(name);
    const members = new Map<string, unknown>();
    function target(...args: unknown[]): unknown {
      const [first] = args;
      if (new.target !== undefined) return undefined;
      if (isComponent && isPlainObject(first)) return show(react, name, first);
      onCall(name, args);
      return typeof first === 'function' || isPlainObject(first) ? first : member(`${name}()`);
    }
    const proxy: unknown = new Proxy(target, {
      get(_, key) {
        if (key === '__esModule') return true;
        if (key === Symbol.toPrimitive) return (hint: string) => (hint === 'number' ? 0 : name);
        if (typeof key === 'symbol' || probed.test(key) || key in target) {
          return Reflect.get(target, key);
        }
        if (!members.has(key)) members.set(key, member(`${name}.${key}`));
        return members.get(key);
      },
      // Compiled `import * as` copies own keys and inherits the rest.
      getPrototypeOf: () => (name === specifier ? (proxy as object) : Function.prototype),
    });
    return proxy;
  }
  return member(specifier);
}

function show(react: typeof React, name: string, props: Record<string, unknown>): React.ReactNode {
  const shown: Record<string, unknown> = {};
  const content: React.ReactNode[] = [];
  for (const [key, value] of Object.entries(props)) {
    if (typeof value === 'function') {
      if (!/^on[A-Z]/.test(key)) continue;
      content.push(react.createElement('button', { key, name: key, onClick: () => value() }));
    } else if (key === 'children' || react.isValidElement(value)) {
      content.push(react.createElement(react.Fragment, { key }, value as React.ReactNode));
    } else if (isFlat(value)) {
      shown[key] = value;
    }
  }
  const attributes = { 'data-stand-in': name, 'data-props': JSON.stringify(shown) };
  return react.createElement('div', attributes, content);
}

/** Values, styles and lists of them. Lists of records reach the page through callbacks instead. */
function isFlat(value: unknown): boolean {
  const isValue = (item: unknown): boolean => item === null || typeof item !== 'object';
  return (
    isValue(value) ||
    ((Array.isArray(value) || isPlainObject(value)) && Object.values(value).every(isValue))
  );
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && value.constructor === Object;
}
