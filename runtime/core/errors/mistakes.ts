/** The messages for mistakes in an app's own code. A production build ships only their names. */
const MESSAGES = {
  NoEnvironment: () =>
    'There is no Isograph environment here. Wrap the app in an IsographEnvironmentProvider.',
  ReactTooOld: (version) =>
    `Hooks that read from the Isograph store need React 18 or later, and this is React ${version}.`,
  NotAStore: (given) => `Expected a store but got ${given}. Make one with createIsographStore().`,
  NotAnEntrypoint: () =>
    'Expected iso(`entrypoint …`). If that is what was passed, run the compiler and check that the build plugin is set up.',
  NotAFragmentReference: (given) =>
    `Expected a fragment reference but got ${given}. ` +
    "Pass a hook's fragmentReference, and check it for null if it is loaded on demand.",
  NotAComponent: (field) =>
    `${field} is not a @component field, so it can't be rendered. ` +
    'Read it with useResult, or give FragmentReader a function as its child.',
  NotAnEdit: () => 'Expected what addItem, moveItem, removeItem or deleteRecord returns.',
  NotALink: (field) => `Assign ${field} null or a selection that holds __link.`,
  NotCompiled: (field) => `No operation was compiled for ${field} here. Run the compiler again.`,
  AsynchronousUpdate: () => 'A startUpdate callback must not be asynchronous.',
  UpdateBeforeLoad: () => 'A startUpdate callback read data that has not loaded yet.',
  ResetInUpdate: () => 'resetStore was called inside a startUpdate callback. Call it after that.',
  LazyWrite: () => 'writeData needs an entrypoint without @lazyLoad(normalization: true).',
  NotAnAge: (given) =>
    `ifOlderThan takes a number of milliseconds, from 0 to Infinity, but got ${given}.`,
  NotLoadable: (given) =>
    `Expected a pointer or a field selected with @loadable, but got ${given}.`,
  PaginatedComponent: (field) =>
    `${field} is a @component field. Paginate a field that returns the items.`,
  NotAList: (caller) => `${caller} expected a list. Select the field with @list, and pass that.`,
  NotAPosition: (caller) =>
    `${caller} expected a position: 'start', 'end', { before: link } or { after: link }.`,
  NotARecordLink: (caller) =>
    `${caller} expected a link. Select __link on the record and pass that, or pass { __typename, __link: id } with two strings.`,
  SetBeforeMount: () =>
    'Disposable state was set before its component mounted. Set it in an effect or an event handler.',
} satisfies Record<string, (subject: string) => string>;

/** `subject` is the field or the value that the mistake is about. */
export function explain(mistake: keyof typeof MESSAGES, subject = ''): string {
  return process.env.NODE_ENV === 'production'
    ? `Isograph: ${mistake}(${subject}). A development build explains it.`
    : MESSAGES[mistake](subject);
}
