import type { ServerResponse } from 'node:http';

/** A request that is turned away before any tool sees it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** JSON-RPC's code for an error that the server defines. */
const SERVER_ERROR = -32000;

export function sendJson(response: ServerResponse, status: number, body: unknown, headers = {}): void {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

export function sendRefusal(response: ServerResponse, { status, message, headers }: Refusal): void {
  sendJson(response, status, { jsonrpc: '2.0', id: null, error: { code: SERVER_ERROR, message } }, headers);
}
