import dgram from 'node:dgram';
import dns from 'node:dns';
import http from 'node:http';
import https from 'node:https';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';

/**
 * Leaves every request pending for ever, and tells `onRequest` of it: what a click asks of the server
 * is behaviour too.
 */
export function goOffline(onRequest: (method: string, url: string, body: unknown) => void): void {
  const nothing = (): void => undefined;
  const never = (): Promise<never> => new Promise(nothing);

  net.Socket.prototype.connect = function (this: net.Socket) {
    return Object.assign(this, { connecting: true });
  };
  Object.assign(dgram.Socket.prototype, { connect: nothing, send: nothing });
  for (const [api, replacement] of [
    [dns, nothing],
    [dns.Resolver.prototype, nothing],
    [dns.promises, never],
    [dns.promises.Resolver.prototype, never],
  ] as const) {
    const lookups = Object.getOwnPropertyNames(api).filter((name) =>
      /^(lookup|resolve|reverse)/.test(name),
    );
    for (const name of lookups) Object.assign(api, { [name]: replacement });
  }

  for (const client of [http, https]) {
    const send: typeof http.request = client.request;
    const request = (...args: Parameters<typeof send>): http.ClientRequest => {
      const pending = send(...args);
      const host = pending.getHeader('host') ?? pending.host;
      onRequest(pending.method, `${pending.protocol}//${host}${pending.path}`, undefined);
      return pending;
    };
    Object.assign(client, { request, get: request });
  }
  syncBuiltinESMExports();

  globalThis.fetch = window.fetch = (input, options): Promise<never> => {
    const url = input instanceof Request ? input.url : String(input);
    onRequest(options?.method ?? 'GET', url, options?.body);
    return never();
  };

  // jsdom would send a synchronous request from a process of its own.
  const opened = new WeakMap<XMLHttpRequest, readonly [string, string]>();
  const { open } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.open = function (method: string, url: string | URL): void {
    opened.set(this, [method, String(url)]);
    open.call(this, method, url, true);
  };
  XMLHttpRequest.prototype.send = function (body): void {
    onRequest(...(opened.get(this) ?? ['GET', '']), body ?? undefined);
  };
}
