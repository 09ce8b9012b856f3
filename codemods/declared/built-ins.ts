import { wordsOf } from '../syntax/words.js';

/** Global types of the language and the browser that a schema's types are apt to be named like. */
const NAMES = new Set([
  'Blob',
  'Comment',
  'Date',
  'Document',
  'Element',
  'File',
  'FileList',
  'FormData',
  'Function',
  'Headers',
  'History',
  'Location',
  'Map',
  'Node',
  'Notification',
  'Promise',
  'Range',
  'RegExp',
  'Request',
  'Response',
  'Selection',
  'Set',
  'Storage',
  'Text',
  'URL',
  'URLSearchParams',
  'Window',
]);
const NAMESPACES = new Set(['React', 'JSX', 'Intl', 'NodeJS']);
const FIRST_WORDS = new Set(['html', 'svg', 'dom', 'react']);
const LAST_WORDS = new Set(['error', 'event']);

/** Whether a dotted name that the project neither declares nor imports is the platform's. */
export function isBuiltInName([head, ...rest]: readonly string[]): boolean {
  if (rest.length > 0) return NAMESPACES.has(head!);
  const words = wordsOf(head!);
  return NAMES.has(head!) || FIRST_WORDS.has(words[0]!) || LAST_WORDS.has(words.at(-1)!);
}
