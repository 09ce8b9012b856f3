import { answer, parseBody, printBody, statusText, type Post, type Reply } from './answer.js';
import { findSwap, type RestQuery } from './restQuery.js';
import { shadow } from './shadow.js';

export type Fetch = (...args: [input: RequestInfo | URL, init?: RequestInit]) => Promise<Response>;

export function swapFetch(send: Fetch, queries: readonly RestQuery[]): Fetch {
  return (...args) => {
    const [input, init] = args;
    const request = typeof input === 'object' && input && 'url' in input ? input : undefined;
    const method = init?.method ?? request?.method ?? 'GET';
    const swap = findSwap(queries, method, request?.url ?? String(input));
    if (!swap) return send(...args);

    const post: Post = async (url, body) => {
      const headers = new Headers(init?.headers ?? request?.headers);
      headers.set('Accept', 'application/json');
      headers.set('Content-Type', 'application/json');
      const inherited = request && { credentials: request.credentials, signal: request.signal };
      return replyOf(await send(url, { ...inherited, ...init, method: 'POST', headers, body }));
    };
    if (swap.strategy === 'Isograph')
      return answer(swap, post).then((reply) => (reply ? responseOf(reply) : send(...args)));
    const sent = send(...args);
    // This listener comes before the app's, so the body is still unread.
    shadow(swap, post, () => sent.then((response) => replyOf(response.clone())));
    return sent;
  };
}

async function replyOf(response: Response): Promise<Reply> {
  return { status: response.status, body: parseBody(await response.text()) };
}

function responseOf(reply: Reply): Response {
  const { status } = reply;
  const headers = { 'Content-Type': 'application/json' };
  return new Response(printBody(reply), { status, statusText: statusText(status), headers });
}
