import { join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import { parseJson } from '../text/json.js';
import { isUrl } from './download.js';
import { lineEndOf } from './splice.js';
import { change, create, readFirst, type InitStep } from './step.js';

const settingsName = 'isograph.migration.json';

/** Records where GraphQL is served. One that is only a default never replaces what the file has. */
export function addEndpoint(directory: string, endpoint: string, isDefault: boolean): InitStep[] {
  if (!(isUrl(endpoint) ? URL.canParse(endpoint) : endpoint.startsWith('/'))) {
    const message = `\`${endpoint}\` is not an endpoint.`;
    const hint = 'Give a URL, such as https://example.com/graphql, or a path, such as /graphql.';
    throw new DiagnosticError([{ severity: 'error', code: 'init-refused', message, hint }]);
  }
  const summary = `has the endpoint ${endpoint}`;
  const file = readFirst(directory, [settingsName]);
  if (!file)
    return [
      create(join(directory, settingsName), `${JSON.stringify({ endpoint }, null, 2)}\n`, summary),
    ];
  const present = parseJson<{ endpoint?: unknown }>(file, { type: 'object' }).value.endpoint;
  if (present === endpoint || (isDefault && present !== undefined)) return [];
  const formattingOptions = {
    insertSpaces: !file.text.includes('\t'),
    tabSize: 2,
    eol: lineEndOf(file.text),
  };
  const edits = modify(file.text, ['endpoint'], endpoint, { formattingOptions });
  return [change(file, applyEdits(file.text, edits), summary)];
}
