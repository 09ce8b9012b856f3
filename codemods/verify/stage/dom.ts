import { JSDOM, VirtualConsole } from 'jsdom';

/** Node has these too, but jsdom's nodes accept only jsdom's own. */
const replaced = ['Event', 'EventTarget', 'CustomEvent', 'FormData', 'navigator', 'localStorage'];

/** Makes this process look like a browser. React must be loaded afterwards. */
export function installDom(): void {
  const { window } = new JSDOM('<!doctype html><html><head></head><body></body></html>', {
    url: 'http://localhost/',
    pretendToBeVisual: true,
    virtualConsole: new VirtualConsole(),
  });
  const missing = Object.getOwnPropertyNames(window).filter(
    (name) => !name.startsWith('_') && !(name in globalThis),
  );
  for (const name of [...missing, ...replaced]) {
    const value: unknown = window[name];
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  }
  // With this, React's development build reads every key of every prop, for the profiler.
  Object.assign(console, { timeStamp: undefined });
  Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });
}
