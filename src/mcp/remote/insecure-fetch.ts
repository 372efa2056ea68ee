import { request } from 'node:https';
import { Readable } from 'node:stream';

/** `fetch` for one server whose certificate the user chose not to check. Every other connection is still checked. */
export function insecureFetch(url: string | URL, init: RequestInit = {}): Promise<Response> {
  const options = {
    method: init.method,
    headers: Object.fromEntries(new Headers(init.headers)),
    signal: init.signal ?? undefined,
    rejectUnauthorized: false,
  };
  return new Promise((resolve, reject) => {
    const outgoing = request(url, options, (incoming) => {
      const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
      const body = incoming.statusCode === 204 ? null : (Readable.toWeb(incoming) as ReadableStream);
      resolve(new Response(body, { status: incoming.statusCode, headers }));
    });
    outgoing.on('error', reject).end(init.body ?? undefined);
  });
}
