// Requests to one coordinator. Nothing is ever sent to another host, whatever an answer names.

import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { QueryError } from '../../../domain/errors.js';
import type { Address } from './address.js';

/** A gateway in front of the coordinator is busy, or is changing over. The protocol asks for another try. */
const TRY_AGAIN = [429, 502, 503, 504];
const RETRY_DELAYS_MS = [100, 200, 500, 1000, 2000];

/** Enough of a refusal's text to tell its cause. */
const QUOTED_CHARACTERS = 200;

export interface Request {
  method: 'POST' | 'GET' | 'DELETE';
  /** With its query string. */
  path: string;
  headers?: Record<string, string>;
  body?: string;
  signal: AbortSignal;
}

function identityHeaders({ user, password, token }: Address): Record<string, string> {
  // With a password the server may map the name to another, and naming it again would be taken for impersonation.
  if (password !== undefined)
    return { Authorization: `Basic ${Buffer.from(`${user}:${password}`, 'latin1').toString('base64')}` };
  return { ...(token && { Authorization: `Bearer ${token}` }), ...(user && { 'X-Trino-User': user }) };
}

function agentFor({ tls }: Address): http.Agent {
  if (!tls) return new http.Agent({ keepAlive: true });
  const { verifyHost, ...trust } = tls;
  return new https.Agent({ keepAlive: true, ...trust, ...(!verifyHost && { checkServerIdentity: () => undefined }) });
}

/** In seconds, or as a date. */
function retryAfterMs(header = ''): number {
  return (/^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) || 0;
}

function refusal({ statusCode = 0, statusMessage, headers }: http.IncomingMessage, text: string): QueryError {
  if (headers.location !== undefined && statusCode < 400) {
    const elsewhere = URL.canParse(headers.location) ? new URL(headers.location).origin : 'another page';
    return new QueryError('failed', `The server redirects to ${elsewhere}, and redirects are not followed.`);
  }
  const isPlain = headers['content-type']?.startsWith('text/plain') && text.trim() !== '';
  const said = isPlain ? text.replace(/\s+/g, ' ').trim().slice(0, QUOTED_CHARACTERS) : statusMessage;
  const message = `HTTP ${statusCode}: ${said}`;
  if (statusCode === 401 || statusCode === 403) return new QueryError('denied', message);
  if (statusCode === 429) return new QueryError('overloaded', message);
  return new QueryError(TRY_AGAIN.includes(statusCode) ? 'disconnected' : 'failed', message);
}

export class Coordinator {
  private readonly agent: http.Agent;

  constructor(private readonly address: Address) {
    this.agent = agentFor(address);
  }

  /** The body of a good answer. An error of the network is thrown as Node gives it. */
  async send(request: Request): Promise<string> {
    for (let attempt = 0; ; attempt++) {
      const response = await this.exchange(request);
      const bytes = await buffer(response);
      const text = (
        response.headers['content-encoding'] === 'gzip' ? await promisify(gunzip)(bytes) : bytes
      ).toString();
      const { statusCode = 0 } = response;
      if (statusCode === 200 || statusCode === 204) return text;
      const delay = TRY_AGAIN.includes(statusCode) ? RETRY_DELAYS_MS[attempt] : undefined;
      if (delay === undefined) throw refusal(response, text);
      await sleep(Math.max(delay, retryAfterMs(response.headers['retry-after'])), undefined, {
        signal: request.signal,
      });
    }
  }

  close(): void {
    this.agent.destroy();
  }

  private async exchange({ body, headers, ...request }: Request): Promise<http.IncomingMessage> {
    const { host, port, tls } = this.address;
    const all = { 'User-Agent': 'dbdiscover', 'Accept-Encoding': 'gzip', ...identityHeaders(this.address), ...headers };
    const outgoing = (tls ? https : http).request({ ...request, host, port, agent: this.agent, headers: all });
    const answered = once(outgoing, 'response');
    // After the headers have come, a failure reaches us through the answer's body.
    outgoing.on('error', () => undefined).end(body === undefined ? undefined : Buffer.from(body));
    return (await answered)[0];
  }
}
