import { didYouMean } from '../suggest.js';
import { quoted, type Messages } from './message.js';

export const environmentMessages = {
  'config-missing': () => ({
    message: 'There is no config file here.',
    hint: 'Run `iso init --schema <file or URL>` to create one, or name yours with `--config`.',
  }),
  'json-syntax': (problem: string) => ({
    message: `This is not valid JSON: ${problem}.`,
  }),
  'unknown-key': (key: string, known: readonly string[], elsewhere?: string) => ({
    message: `\`${key}\` is not a known key.`,
    hint: elsewhere ?? didYouMean(key, known) ?? `The keys here are ${quoted(known)}.`,
  }),
  'missing-key': (key: string, description?: string) => ({
    message: `The key \`${key}\` is required.`,
    hint: description,
  }),
  'invalid-setting': (key: string, expected: string, hint?: string) => ({
    message: `${key ? `\`${key}\`` : 'The file'} must be ${expected}.`,
    hint,
  }),
  'telemetry-ignored': () => ({
    severity: 'notice',
    message: '`open_telemetry` is accepted, but this compiler sends no traces.',
    hint: 'Remove the option to silence this notice.',
  }),
  'unreadable-file': (cause: string) => ({
    message: `This can't be read: ${cause}.`,
  }),
  'file-too-large': (bytes: number, limit: number) => ({
    message: `This file has ${bytes} bytes, and the limit is ${limit}.`,
    hint: 'Split it or, if it is build output, move it out of `project_root`.',
  }),
  'source-syntax': (problem: string) => ({
    message: `This file does not parse: ${problem}`,
  }),
  'unwritable-artifact': (cause: string) => ({
    message: `This artifact can't be written: ${cause}.`,
    hint: 'Fix that and compile again.',
  }),
  'unwatchable-folder': (cause: string) => ({
    severity: 'warning',
    message: `Changes in this folder will go unnoticed: ${cause}.`,
    hint: 'On Linux, raising `fs.inotify.max_user_watches` usually helps.',
  }),
  'unsafe-artifact-directory': (cause: string) => ({
    message: `The compiler deletes what it did not write in this folder, and ${cause}.`,
    hint: 'Point `artifact_directory` at a place where `__isograph` can be a folder of its own.',
  }),
} satisfies Messages;
