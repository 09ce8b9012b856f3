/**
 * The swap is the adapter of one request. So the client's interceptors run around it as they did:
 * those for requests give the query its credentials, and those for responses get REST's shape.
 */
import { answer, parseBody, printBody, statusText, type Post, type Reply } from './answer.js';
import { findSwap, strategyOf, type RestQuery, type Swap } from './restQuery.js';
import { shadow } from './shadow.js';

interface Config {
  readonly url?: string;
  readonly baseURL?: string;
  readonly method?: string;
  readonly headers?: object;
  readonly adapter?: unknown;
  readonly validateStatus?: ((status: number) => boolean) | null;
  readonly [option: string]: unknown;
}

interface AxiosResponse {
  readonly status: number;
  readonly data: unknown;
  readonly config: Config;
}

interface AxiosError {
  readonly response?: AxiosResponse;
}

type Adapter = (config: Config) => Promise<AxiosResponse>;
type Method = (...args: unknown[]) => unknown;

export interface Axios extends Method {
  readonly defaults: Config;
  readonly request: Adapter;
  create(): Axios;
  getUri(config: Config): string;
}

export function swapAxios(client: Axios, queries: readonly RestQuery[]): Axios {
  if (queries.every((query) => strategyOf(query) === 'Legacy')) return client;
  const withAdapter = (args: unknown[]): unknown[] => {
    const position = typeof args[0] === 'string' ? 1 : 0;
    const config = args[position] as Config | undefined;
    const send = adapterOf(client, config?.adapter ?? client.defaults.adapter);
    const adapter: Adapter = (final) => {
      const swap = findSwap(queries, final.method ?? 'GET', urlOf(client, final));
      return swap ? sendSwapped(swap, final, send) : send(final);
    };
    return [...args.slice(0, position), { ...config, adapter }];
  };
  return new Proxy(client, {
    apply: (_target, _self, args) => client(...withAdapter(args)),
    get(target, key) {
      const member = Reflect.get(target, key) as Method;
      const mayRead = key === 'get' || key === 'request';
      return mayRead ? (...args: unknown[]) => member.apply(client, withAdapter(args)) : member;
    },
  });
}

/** From axios 1 an adapter may be a name, which only a client can look up. A new one has no interceptors. */
function adapterOf(client: Axios, adapter: unknown): Adapter {
  if (typeof adapter === 'function') return adapter as Adapter;
  const untransformed = { adapter, transformRequest: [], transformResponse: [] };
  return async (config) => {
    try {
      return { ...(await client.create().request({ ...config, ...untransformed })), config };
    } catch (error) {
      // An interceptor that tries again sends `error.config`.
      const { response } = error as AxiosError;
      throw Object.assign(
        error as object,
        { config },
        response && { response: { ...response, config } },
      );
    }
  };
}

function urlOf(client: Axios, config: Config): string {
  // Only some versions put `baseURL` in the result.
  const url = client.getUri({ ...config, baseURL: '' });
  const { baseURL } = config;
  if (!baseURL || /^(\w+:)?\/\//.test(url)) return url;
  return `${baseURL.replace(/\/$/, '')}/${url.replace(/^\//, '')}`;
}

async function sendSwapped(swap: Swap, config: Config, send: Adapter): Promise<AxiosResponse> {
  // With no status taken for valid, each answer comes in a true `AxiosError`, ready to be thrown.
  let carrier!: AxiosError;
  const post: Post = async (url, data) => {
    const headers = { ...config.headers, 'Content-Type': 'application/json' };
    const request = { url, baseURL: '', params: null, method: 'post', headers, data };
    carrier = await send({ ...config, ...request, validateStatus: () => false }).then(
      (response) => Object.assign(new Error(), { isAxiosError: true, response }),
      (error: AxiosError) =>
        error.response ? error : Promise.reject(Object.assign(error, { config })),
    );
    return replyOf(carrier.response!);
  };

  if (swap.strategy === 'Shadow') {
    const sent = send(config);
    const ofError = (error: AxiosError): Reply | Promise<never> =>
      error.response ? replyOf(error.response) : Promise.reject(error);
    shadow(swap, post, () => sent.then(replyOf, ofError));
    return sent;
  }

  const reply = await answer(swap, post);
  if (!reply) return send(config);
  const { status } = reply;
  const answered = { status, statusText: statusText(status), data: printBody(reply), config };
  const response = { ...carrier.response!, ...answered };
  if (!config.validateStatus || config.validateStatus(status)) return response;
  throw Object.assign(carrier, {
    message: `Request failed with status code ${status}`,
    code: status < 500 ? 'ERR_BAD_REQUEST' : 'ERR_BAD_RESPONSE',
    status,
    config,
    response,
  });
}

function replyOf({ status, data }: AxiosResponse): Reply {
  return { status, body: parseBody(data) };
}
