import { isDeepStrictEqual } from 'node:util';
import type * as React from 'react';
import type * as ReactDomClient from 'react-dom/client';
import { keysInPage } from './keys.js';
import { requirePackage } from './loader.js';
import type { Call, Step } from './types.js';

/** Enough to reach each kind of control, without clicking through every row of a list. */
const maxControls = 12;

const KEY_HANDLERS = ['onKeyDown', 'onKeyPress', 'onKeyUp'];
const KEY_CODES: Readonly<Record<string, number>> = { Enter: 13, Escape: 27 };

interface Root {
  render(element: React.ReactNode): void;
  unmount(): void;
}

export interface Renderer {
  readonly react: typeof React;
  createRoot(container: Element): Root;
  act(work: () => Promise<void>): Promise<void>;
}

interface LegacyReactDom {
  render(element: React.ReactNode, container: Element): void;
  unmountComponentAtNode(container: Element): void;
}

/** The React that the app at `home` uses, from 16.9 on. */
export function loadRenderer(home: string): Renderer {
  const react = requirePackage('react', home) as typeof React;
  const { act } = (
    'act' in react ? react : requirePackage('react-dom/test-utils', home)
  ) as Renderer;
  if (parseInt(react.version) >= 18) {
    const { createRoot } = requirePackage('react-dom/client', home) as typeof ReactDomClient;
    return { react, act, createRoot };
  }
  const dom = requirePackage('react-dom', home) as LegacyReactDom;
  const createRoot = (container: Element): Root => ({
    render: (element) => dom.render(element, container),
    unmount: () => dom.unmountComponentAtNode(container),
  });
  return { react, act, createRoot };
}

/** Renders into the document, acts as a user would, and notes what there was to see each time. */
export class Page {
  private readonly steps: Step[] = [];
  private readonly container = document.body.appendChild(document.createElement('div'));
  private readonly listening = new window.AbortController();
  private readonly root: Root;
  private readonly Boundary: React.ComponentType<React.PropsWithChildren>;
  private calls: Call[] = [];
  private error: string | null = null;

  /** `passTime` runs the timers that an action has set. */
  constructor(
    private readonly renderer: Renderer,
    private readonly passTime: () => void = () => undefined,
  ) {
    this.root = renderer.createRoot(this.container);
    this.Boundary = createBoundary(renderer.react, (error) => this.fail(error));
    const onError = (event: Event): void => {
      event.preventDefault();
      this.note({ name: 'an uncaught error', args: [] });
    };
    window.addEventListener('error', onError, { signal: this.listening.signal });
  }

  note(call: Call): void {
    const cause = causeOfCall();
    if (cause === 'stack trace') return;
    // How often a component renders is not behaviour. How often a handler or an effect runs is.
    if (cause === 'render' && this.calls.some((each) => isDeepStrictEqual(each, call))) return;
    this.calls.push(call);
  }

  /** `create` runs inside the step, so it may change stores too. */
  show(action: string, create: () => React.ReactNode): Promise<void> {
    return this.step(action, () =>
      this.root.render(this.renderer.react.createElement(this.Boundary, null, create())),
    );
  }

  /** Submits each form as it is, which may be the only valid state, and again after using it. */
  async interact(pressedKeys: readonly string[]): Promise<void> {
    await this.submit();
    await this.fire('hover over', 'mouseover', ['onMouseEnter', 'onMouseOver']);
    await this.fire('focus', 'focusin', ['onFocus']);
    await this.each('type into', isTextField, type);
    await this.each('choose in', (element) => element.matches('select'), chooseNext);
    await this.each('click', isClickable, (element) =>
      element.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true })),
    );
    await this.fire('double-click', 'dblclick', ['onDoubleClick']);
    for (const key of pressedKeys)
      await this.each(`press ${JSON.stringify(key)} in`, handles(...KEY_HANDLERS), press(key));
    await this.submit();
    await this.fire('leave', 'focusout', ['onBlur']);
    await this.fire('move off', 'mouseout', ['onMouseLeave', 'onMouseOut']);
  }

  async close(): Promise<readonly Step[]> {
    const failed = this.error !== null;
    this.error = null;
    await this.step('unmount', () => this.root.unmount());
    this.listening.abort();
    document.body.replaceChildren();
    return failed ? this.steps.slice(0, -1) : this.steps;
  }

  private submit(): Promise<void> {
    return this.each('submit', handles('onSubmit'), (element) =>
      element.dispatchEvent(new Event('submit', { bubbles: true, cancelable: true })),
    );
  }

  private fire(verb: string, type: string, handlers: readonly string[]): Promise<void> {
    return this.each(verb, handles(...handlers), (element) =>
      element.dispatchEvent(new MouseEvent(type, { bubbles: true, cancelable: true })),
    );
  }

  private async each(
    verb: string,
    matches: (element: Element) => boolean,
    perform: (element: Element) => void,
  ): Promise<void> {
    for (let index = 0; index < maxControls; index++) {
      const element = [...document.body.querySelectorAll('*')].filter(matches)[index];
      if (element === undefined) return;
      await this.step(`${verb} ${describe(element)}`, () => perform(element));
    }
  }

  private async step(action: string, perform: () => void): Promise<void> {
    if (this.error !== null) return;
    try {
      await this.renderer.act(async () => perform());
      await this.renderer.act(async () => this.passTime());
    } catch (error) {
      this.fail(error);
    }
    const { calls, error } = this;
    this.steps.push({ action, html: visibleHtml(), keys: keysInPage(), calls, error });
    this.calls = [];
  }

  private fail(error: unknown): void {
    this.error ??= describeError(error);
  }
}

/**
 * React has no public way to ask, but its development builds name their functions. To write a
 * stack trace it calls a component with no props, once in a process.
 */
function causeOfCall(): 'stack trace' | 'render' | 'other' {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  if (/\bat describeNativeComponentFrame\b/.test(stack)) return 'stack trace';
  return /\bat workLoop(Sync|Concurrent)/.test(stack) ? 'render' : 'other';
}

export function describeError(error: unknown): string {
  const text = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
  return text.split('\n')[0] ?? '';
}

function createBoundary(
  react: typeof React,
  onError: (error: unknown) => void,
): React.ComponentType<React.PropsWithChildren> {
  return class Boundary extends react.Component<React.PropsWithChildren, { failed: boolean }> {
    override state = { failed: false };

    static getDerivedStateFromError(): { failed: boolean } {
      return { failed: true };
    }

    override componentDidCatch(error: unknown): void {
      onError(error);
    }

    override render(): React.ReactNode {
      if (this.state.failed) return null;
      return react.createElement(react.Suspense, { fallback: '(suspended)' }, this.props.children);
    }
  };
}

function isTextField(element: Element): boolean {
  return element.matches(
    'textarea, input:not([type]), input[type=text], input[type=search], input[type=email], input[type=password]',
  );
}

function type(field: Element): void {
  // React tracks assignments to the element's own `value`, and would take this for one of its own.
  const { value } = field as HTMLInputElement;
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', `${value}x`, field);
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

function chooseNext(element: Element): void {
  const select = element as HTMLSelectElement;
  select.selectedIndex = (select.selectedIndex + 1) % select.length;
  select.dispatchEvent(new Event('change', { bubbles: true }));
}

function press(key: string): (element: Element) => void {
  const keyCode = KEY_CODES[key] ?? key.toUpperCase().charCodeAt(0);
  const options = { key, code: key, keyCode, which: keyCode, bubbles: true, cancelable: true };
  return (element) => {
    element.dispatchEvent(new KeyboardEvent('keydown', options));
    if (key.length === 1 || key === 'Enter')
      element.dispatchEvent(new KeyboardEvent('keypress', { ...options, charCode: keyCode }));
    element.dispatchEvent(new KeyboardEvent('keyup', options));
  };
}

function isClickable(element: Element): boolean {
  return element.matches('input[type=checkbox], input[type=radio]') || handles('onClick')(element);
}

function handles(...handlers: string[]): (element: Element) => boolean {
  return (element) =>
    Object.entries(element).some(
      ([key, props]) =>
        /^__react(Props|EventHandlers)\$/.test(key) &&
        handlers.some((handler) => typeof props?.[handler] === 'function'),
    );
}

function describe(element: Element): string {
  const label = element.textContent?.trim() || element.getAttribute('name');
  return `<${element.localName}>${label ? ` "${label.slice(0, 30)}"` : ''}`;
}

/** The document's HTML and what its fields hold, with the ids of `useId` numbered afresh. */
function visibleHtml(): string {
  const values = [...document.querySelectorAll('input, textarea, select')].map((field) => {
    const { value, checked } = field as HTMLInputElement;
    return `<!--${field.localName}: ${checked ? 'checked ' : ''}${value}-->`;
  });
  const ids = new Map<string, number>();
  const html = [...document.body.children].map((node, index) =>
    index === 0 ? node.innerHTML : node.outerHTML,
  );
  return [...html, ...values].join('').replace(/:r[0-9a-v]+:|«r[0-9a-v]+»|_r_[0-9a-v]+_/g, (id) => {
    if (!ids.has(id)) ids.set(id, ids.size);
    return `:r${ids.get(id)}:`;
  });
}
