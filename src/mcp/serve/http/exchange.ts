import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { CancelledNotificationSchema, isInitializeRequest, isJSONRPCRequest } from '@modelcontextprotocol/sdk/types.js';
import { createFullServer } from '../full-server.js';
import type { Offer } from '../offer.js';
import type { Service } from '../service.js';
import { Refusal } from './refusal.js';

const SESSION_HEADER = 'mcp-session-id';
const LIMITED_METHODS = ['tools/call', 'resources/read'];
/** Beyond this, a new call would wait for a connection longer than any client does. */
const MAX_IN_FLIGHT = 500;

/**
 * Answers each POST with a server of its own, so that nothing is kept for a client that has gone, and a restart loses
 * no session. The session id only tells whose request a cancellation means.
 */
export class Exchanges {
  private readonly cancellable = new Map<string, () => void>();

  constructor(private readonly service: Service) {}

  async answer(request: IncomingMessage, response: ServerResponse, body: unknown, offer: Offer): Promise<void> {
    const keyOf = (id: unknown): string => JSON.stringify([offer.caller.name, request.headers[SESSION_HEADER], id]);
    const cancellation = CancelledNotificationSchema.safeParse(body);
    if (cancellation.success) this.cancellable.get(keyOf(cancellation.data.params.requestId))?.();
    if (isInitializeRequest(body)) response.setHeader(SESSION_HEADER, randomUUID());
    if ([body].flat().some((one) => isJSONRPCRequest(one) && LIMITED_METHODS.includes(one.method))) this.admit(offer);

    const server = createFullServer(offer, this.service);
    // Closing the server aborts its call, which cancels the statement on the database.
    const close = (): void => void server.close();
    // Without a session id, two clients' requests could have one key.
    const key = isJSONRPCRequest(body) && request.headers[SESSION_HEADER] ? keyOf(body.id) : undefined;
    if (key) this.cancellable.set(key, close);
    response.on('close', () => {
      if (key) this.cancellable.delete(key);
      close();
    });
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
    await server.connect(transport);
    await transport.handleRequest(request, response, body);
  }

  private admit({ caller }: Offer): void {
    const { calls } = this.service;
    const wait = caller.rate.wait();
    if (wait > 0) {
      calls.turnedAway(caller, 'rate-limited');
      throw new Refusal(429, caller.rate.refusal(), { 'retry-after': String(wait) });
    }
    if (calls.inFlight >= MAX_IN_FLIGHT) {
      calls.turnedAway(caller, 'busy');
      throw new Refusal(503, 'Too many calls are waiting for the database. Try again shortly.', { 'retry-after': '1' });
    }
  }
}
