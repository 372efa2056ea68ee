import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.js';

/** Far deeper than any tool's arguments or any honest note, and far from the stack's end. */
const MAX_NESTING = 32;

function nestsTooDeeply(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= MAX_NESTING || Object.values(value).some((inner) => nestsTooDeeply(inner, depth + 1));
}

function readText(request: IncomingMessage, maxBytes: number): Promise<string> {
  const tooLarge = new Refusal(413, `The request is larger than ${maxBytes} bytes. Send less at a time.`);
  if (Number(request.headers['content-length']) > maxBytes) return Promise.reject(tooLarge);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    // The rest is read and dropped: closing on a client that is still sending would lose it the refusal.
    request.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes > maxBytes) reject(tooLarge);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString('utf8')));
    request.on('error', () => reject(new Refusal(400, 'The request broke off.')));
  });
}

export async function readJson(request: IncomingMessage, maxBytes: number): Promise<unknown> {
  const text = await readText(request, maxBytes);
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw new Refusal(400, 'The body is not JSON. Send one JSON-RPC message.');
  }
  if (nestsTooDeeply(body))
    throw new Refusal(400, `The JSON is nested more than ${MAX_NESTING} levels deep. Flatten it.`);
  return body;
}
