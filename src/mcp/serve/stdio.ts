import type { Readable, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { createFullServer } from './full-server.js';
import type { Offer } from './offer.js';
import type { Service } from './service.js';

/** A transport that is up. */
export interface Listening {
  /** Takes no more requests, and settles when those that are running have been answered. */
  drain(): Promise<void>;
}

export async function listenOnStdio(
  service: Service,
  offer: Offer,
  streams: { input: Readable; output: Writable },
  warn: (message: string) => void,
): Promise<Listening> {
  const server = createFullServer(offer, service);
  // The error's own text could quote the message, and with it a value.
  server.onerror = () => warn('A message from the client could not be read or answered.');
  await server.connect(new StdioServerTransport(streams.input, streams.output));
  return {
    async drain() {
      streams.input.pause();
      // A request that has just been read starts in a later turn, and an answer is written in one.
      await nextTurn();
      await service.calls.idle();
      await nextTurn();
      await server.close();
    },
  };
}
