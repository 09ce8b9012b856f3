import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import {
  buildClientSchema,
  getIntrospectionQuery,
  printSchema,
  type IntrospectionOptions,
} from 'graphql';
import { DiagnosticError } from '../diagnostics/diagnostic.js';
import { limits } from '../limits.js';
import { checkIsSchema, introspectionToSdl, isJson } from '../schema/files.js';
import { isSchemaName } from '../schema/paths.js';
import { decodeText } from '../text/encoding.js';

const timeoutSeconds = 60;

export function isUrl(schema: string): boolean {
  return /^https?:\/\//i.test(schema);
}

/** The GraphQL endpoint that `--schema` names, without a query, which may be a secret. Null for a file. */
export function endpointIn(schema: string): string | null {
  const url = isUrl(schema) && URL.canParse(schema) ? new URL(schema) : null;
  return url && !isFileUrl(url) ? url.origin + url.pathname : null;
}

function isFileUrl({ pathname }: URL): boolean {
  return isSchemaName(pathname) || pathname.endsWith('.json');
}

/** The SDL of a GraphQL endpoint, or of a schema file on the web. Throws a DiagnosticError. */
export async function downloadSchema(
  address: string,
  headers: Readonly<Record<string, string>> = {},
): Promise<string> {
  if (!URL.canParse(address)) throw downloadError('the schema', 'its URL is malformed');
  const url = new URL(address);
  // Without the query and the password, either of which may be a secret.
  const shown = url.origin + url.pathname;
  if (url.username || url.password) {
    throw downloadError(shown, 'the URL holds a password', headerHint);
  }

  const isFile = isFileUrl(url);
  let answer = await (isFile ? request(url, shown, { headers }) : introspect(url, shown, headers));
  if (!isFile && answer.status === 405) answer = await request(url, shown, { headers });

  const source = { path: shown, text: answer.text };
  if (answer.status >= 400) {
    const hint = answer.status === 401 || answer.status === 403 ? headerHint : undefined;
    throw downloadError(shown, `the server answered ${answer.status}${said(answer.text)}`, hint);
  }
  checkIsSchema(source);
  if (!isJson(source)) return source.text;
  return `${introspectionToSdl(source, { buildClientSchema, printSchema }).text}\n`;
}

const headerHint = 'Pass credentials with `--header "Authorization: …"`.';

interface Answer {
  readonly status: number;
  readonly text: string;
}

/** A server refuses a query that asks for more than its version of GraphQL has. The fullest is first. */
const introspections: readonly IntrospectionOptions[] = [
  { inputValueDeprecation: true, oneOf: true },
  { inputValueDeprecation: true },
  { oneOf: true },
  {},
];

async function introspect(
  url: URL,
  shown: string,
  headers: Readonly<Record<string, string>>,
): Promise<Answer> {
  let answer!: Answer;
  for (const options of introspections) {
    answer = await request(url, shown, {
      method: 'POST',
      headers: { 'content-type': 'application/json', accept: 'application/json', ...headers },
      body: JSON.stringify({
        query: getIntrospectionQuery(options),
        operationName: 'IntrospectionQuery',
      }),
    });
    if (!mayBeRefusedQuery(answer)) break;
  }
  return answer;
}

/** Servers give a query that doesn't validate any of these statuses. */
function mayBeRefusedQuery({ status, text }: Answer): boolean {
  return status === 200 ? said(text) !== '' : [400, 422, 500].includes(status);
}

async function request(url: URL, shown: string, init: RequestInit): Promise<Answer> {
  try {
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    const { status, body } = await fetch(url, { ...init, signal });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ? Readable.fromWeb(body as ReadableStream) : []) {
      size += chunk.length;
      if (size > limits.schemaFileBytes)
        throw new Error(`it is over ${limits.schemaFileBytes} bytes`);
      chunks.push(chunk);
    }
    return { status, text: decodeText(Buffer.concat(chunks)).text };
  } catch (error) {
    throw downloadError(shown, causeOf(error as Error));
  }
}

function causeOf({ name, message, cause }: Error): string {
  if (name === 'TimeoutError') return `there was no answer in ${timeoutSeconds} seconds`;
  // fetch itself only ever says "fetch failed".
  const inner = cause as NodeJS.ErrnoException | undefined;
  return inner?.message || inner?.code || message;
}

/** The server's own reason, where it gives one as GraphQL does. */
function said(text: string): string {
  try {
    const { errors } = JSON.parse(text) as { errors: { message: string }[] };
    return ` ("${errors[0]!.message.slice(0, 200)}")`;
  } catch {
    return '';
  }
}

function downloadError(
  shown: string,
  cause: string,
  hint = 'Check the URL, or save the schema to a file and pass that.',
): DiagnosticError {
  const message = `Could not download ${shown}: ${cause}.`;
  return new DiagnosticError([{ severity: 'error', code: 'download-failed', message, hint }]);
}
