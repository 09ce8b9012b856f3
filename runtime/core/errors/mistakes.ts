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
  SetBeforeMount: () =>
    'Disposable state was set before its component mounted. Set it in an effect or an event handler.',
} satisfies Record<string, (subject: string) => string>;

/** `subject` is the field or the value that the mistake is about. */
export function explain(mistake: keyof typeof MESSAGES, subject = ''): string {
  return process.env.NODE_ENV === 'production'
    ? `Isograph: ${mistake}(${subject}). A development build explains it.`
    : MESSAGES[mistake](subject);
}
