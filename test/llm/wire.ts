import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface WireAnswer {
  status?: number;
  headers?: Record<string, string>;
  body: string;
}

/** The parts of a request's body that the tests look at. */
interface WireBody extends Record<string, unknown> {
  messages: Record<string, unknown>[];
}

/** A loopback server that gives these answers in turn, for what aimock cannot script or does not keep as it was sent. */
export async function wireServer(...answers: WireAnswer[]) {
  const requests: { headers: IncomingHttpHeaders; body: WireBody }[] = [];
  const server = createServer(async (request, response) => {
    requests.push({ headers: request.headers, body: (await json(request)) as WireBody });
    const { status = 200, headers, body } = answers[requests.length - 1] ?? { status: 400, body: 'unscripted' };
    response.writeHead(status, {
      'content-type': status === 200 ? 'text/event-stream' : 'application/json',
      ...headers,
    });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

/** A streamed Anthropic message. Each block is its start, then its deltas. */
export function anthropicStream(stop: string | undefined, ...blocks: object[][]): WireAnswer {
  const usage = { input_tokens: 10, cache_creation_input_tokens: 200, cache_read_input_tokens: 3000, output_tokens: 1 };
  const events = [
    { type: 'message_start', message: { role: 'assistant', content: [], usage } },
    ...blocks.flatMap(([content_block, ...deltas], index) => [
      { type: 'content_block_start', index, content_block },
      ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
      { type: 'content_block_stop', index },
    ]),
    ...(stop
      ? [
          { type: 'message_delta', delta: { stop_reason: stop }, usage: { output_tokens: 40, input_tokens: null } },
          { type: 'message_stop' },
        ]
      : []),
  ];
  return { body: events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join('') };
}

export function textBlock(text: string) {
  return [
    { type: 'text', text: '' },
    { type: 'text_delta', text },
  ];
}

export function toolBlock(id: string, partial_json: string) {
  return [
    { type: 'tool_use', id, name: 'echo', input: {} },
    { type: 'input_json_delta', partial_json },
  ];
}

/** A streamed chat completion. */
export function openAiStream(finish_reason: string | undefined, ...deltas: object[]): WireAnswer {
  const chunks = [...deltas.map((delta) => ({ delta })), { delta: {}, finish_reason }];
  return {
    body: `${chunks.map((choice) => `data: ${JSON.stringify({ choices: [choice] })}\n\n`).join('')}data: [DONE]\n\n`,
  };
}
