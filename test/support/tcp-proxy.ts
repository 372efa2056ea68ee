import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands between a client and the test server at `url`, so that a test can cut the line. */
export async function proxyTo(url: string) {
  const target = new URL(url);
  const sockets = new Set<Socket>();
  let refusing = false;
  let onRequest = (_text: string) => {};
  const server = createServer((client) => {
    if (refusing) return void client.destroy();
    const upstream = connect(Number(target.port), target.hostname);
    client.on('data', (bytes) => onRequest(bytes.toString('latin1')));
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.setNoDelay().on('error', () => to.destroy());
      from.on('close', () => to.destroy()).pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    cut();
    server.close();
  });
  return {
    url: url.replace(`:${target.port}/`, `:${(server.address() as AddressInfo).port}/`),
    /** Cuts every connection when a request first matches. With `forGood`, no new one gets through. */
    cutAt(pattern: RegExp, { forGood = false } = {}) {
      const cuts = { count: 0 };
      onRequest = (text) => {
        if (cuts.count > 0 || !pattern.test(text)) return;
        cuts.count++;
        refusing = forGood;
        cut();
      };
      return cuts;
    },
  };
}
