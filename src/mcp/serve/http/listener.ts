import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { ServeSettings } from '../../../config/serve.js';
import { messageOf, StartError } from '../../../domain/errors.js';
import type { Offer } from '../offer.js';
import type { Service } from '../service.js';
import type { Listening } from '../stdio.js';
import { readJson } from './body.js';
import { Exchanges } from './exchange.js';
import { Gate, isLoopback, type Keyholder } from './gate.js';
import { Refusal, sendJson, sendRefusal } from './refusal.js';

export interface HttpOptions {
  host: string;
  port: number;
  settings: ServeSettings;
  clients: Keyholder[] | Offer;
  warn: (message: string) => void;
}

/** For receiving a request, not for answering it: a client that trickles must not hold a socket for long. */
const RECEIVE_MS = 30_000;
/** Longer than clients and load balancers keep an idle socket, or they would send on one that we are closing. */
const KEEP_ALIVE_MS = 75_000;

class Routes {
  draining = false;
  private readonly gate: Gate;
  private readonly exchanges: Exchanges;

  constructor(
    private readonly service: Service,
    private readonly options: HttpOptions,
  ) {
    this.gate = new Gate(options.host, options.settings, options.clients);
    this.exchanges = new Exchanges(service);
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { metrics } = this.service.calls;
    response.on('close', () => metrics.add('discover_http_responses_total', { status: response.statusCode }));
    try {
      await this.route(request, response);
    } catch (error) {
      if (!(error instanceof Refusal)) this.options.warn(`A request failed: ${messageOf(error)}`);
      if (response.headersSent) response.destroy();
      else
        sendRefusal(
          response,
          error instanceof Refusal ? error : new Refusal(500, "The request failed. See the server's log."),
        );
    }
  }

  private async route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = request.url?.split('?')[0];
    this.gate.checkHost(request.headers);
    for (const [name, value] of Object.entries(this.gate.checkOrigin(request.headers))) response.setHeader(name, value);
    if (request.method === 'OPTIONS') return void response.writeHead(204).end();
    if (path === '/health') return sendJson(response, 200, { status: 'ok' });
    if (this.draining) throw new Refusal(503, 'The server is shutting down.', { connection: 'close' });
    if (path === '/ready') {
      const ready = await this.service.isReady();
      return sendJson(response, ready ? 200 : 503, { status: ready ? 'ready' : 'a database does not answer' });
    }
    if (path !== '/mcp' && path !== '/metrics') throw new Refusal(404, 'There is nothing here. MCP is served at /mcp.');

    const offer = this.identify(request);
    if (path === '/metrics') {
      const headers = { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' };
      return void response.writeHead(200, headers).end(this.service.calls.metrics.text());
    }
    if (request.method !== 'POST') throw new Refusal(405, 'Send MCP messages with POST.', { allow: 'POST' });
    await this.exchanges.answer(
      request,
      response,
      await readJson(request, this.options.settings.max_body_bytes),
      offer,
    );
  }

  private identify(request: IncomingMessage): Offer {
    try {
      return this.gate.identify(request.headers);
    } catch (error) {
      this.service.calls.turnedAway({ name: request.socket.remoteAddress ?? 'unknown', profile: '' }, 'unauthorized');
      throw error;
    }
  }
}

export async function listenOnHttp(service: Service, options: HttpOptions): Promise<Listening & { url: string }> {
  const { host, port, clients } = options;
  if (!isLoopback(host) && !Array.isArray(clients)) {
    throw new StartError(`Others can reach ${host}, so it needs tokens. List them under serve.tokens in the settings.`);
  }
  const routes = new Routes(service, options);
  const open = new Set<ServerResponse>();
  const server = createServer({ requestTimeout: RECEIVE_MS, keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    open.add(response.on('close', () => open.delete(response)));
    void routes.handle(request, response);
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new StartError(
      `Cannot listen on ${host} port ${port}: ${messageOf(error)}. Choose another with --http or --host.`,
    );
  }
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/mcp`,
    async drain() {
      routes.draining = true;
      server.close();
      await Promise.all([...open].map((response) => once(response, 'close')));
      await service.calls.idle();
      server.closeAllConnections();
    },
  };
}
