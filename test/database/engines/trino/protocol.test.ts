// What a real coordinator cannot be made to do: the answers of gateways, and broken ones.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { openConnection, openDriver } from '../../../support/databases.js';

type Answer = (response: ServerResponse, request: IncomingMessage) => unknown;

const page = (fields: object) => JSON.stringify({ id: 'q', stats: {}, ...fields });
const table = (names: string[], data: unknown[][]) =>
  page({ columns: names.map((name) => ({ name, type: 'varchar' })), data });
const sends =
  (body: string): Answer =>
  (response) =>
    response.end(body);
const status =
  (code: number, headers = {}): Answer =>
  (response) =>
    response.writeHead(code, headers).end();

async function listen(handle: (request: IncomingMessage, response: ServerResponse) => unknown) {
  const server = createServer(handle);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Lets a client connect, and then gives these answers in turn. The last one repeats. */
async function coordinator(answers: Answer[], ownLimits: string[][] = []) {
  const received: { line: string; session?: unknown }[] = [];
  const place = await listen(async (request, response) => {
    const sql = await text(request);
    if (sql === 'SHOW CATALOGS') return response.end(table(['Catalog'], [['lake']]));
    if (sql.startsWith('SHOW SESSION')) return response.end(table(['Name', 'Value'], ownLimits));
    if (sql === 'SELECT 1') return response.end(table(['one'], []));
    received.push({ line: `${request.method} ${request.url}`, session: request.headers['x-trino-session'] });
    if (request.method === 'DELETE') return response.writeHead(204).end();
    return (answers.length > 1 ? answers.shift() : answers[0])?.(response, request);
  });
  return { url: `trino://ana@${place}/lake`, received, lines: () => received.map(({ line }) => line) };
}

const statement = { sql: 'SELECT a FROM t', maxRows: 10, timeoutMs: 60_000 };
const queued = sends(page({ nextUri: 'http://127.0.0.1:1/next/1?x=y' }));

it('asks the same link again while a gateway is busy', async () => {
  const busy = [status(502), status(503), status(504), status(429, { 'Retry-After': '0' })];
  const { url, lines } = await coordinator([queued, ...busy, sends(table(['a'], [['b']]))]);
  expect((await (await openDriver(url)).query(statement)).rows).toEqual([['b']]);
  expect(lines()).toEqual(['POST /v1/statement', ...Array(5).fill('GET /next/1?x=y')]);
});

it('waits no longer for a gateway than the statement may take, and cancels', async () => {
  const { url, lines } = await coordinator([queued, status(429, { 'Retry-After': '3600' })]);
  const asked = (await openDriver(url)).query({ ...statement, timeoutMs: 2000 });
  await expect(asked).rejects.toMatchObject({ failure: 'timeout' });
  expect(lines()).toEqual(['POST /v1/statement', 'GET /next/1?x=y', 'DELETE /next/1?x=y']);
});

it('sends nothing to a host that a link or a redirect names', async () => {
  let visits = 0;
  const other = await listen((_request, response) => response.end(String(++visits)));
  const redirect = status(307, { Location: `http://${other}/next?secret=1` });
  const { url, lines } = await coordinator([sends(page({ nextUri: `http://${other}/next` })), redirect]);
  const asked = (await openDriver(url)).query(statement);
  await expect(asked).rejects.toThrow(`The server redirects to http://${other}, and redirects are not followed.`);
  expect([lines(), visits]).toEqual([['POST /v1/statement', 'GET /next', 'DELETE /next'], 0]);
});

it("never loosens the cluster's own limits", async () => {
  const own = [
    ['query_max_run_time', '1.50s'],
    ['query_max_scan_physical_bytes', '2TB'],
  ];
  const { url, received } = await coordinator([sends(table(['a'], []))], own);
  await (await openDriver(url, { limits: { scan_bytes: 5000 } })).query(statement);
  expect(received[0].session).toBe('query_max_run_time=1500ms,query_max_scan_physical_bytes=5000B');
});

it('keeps the scan limit itself where the server takes none', async () => {
  const scanning = sends(page({ nextUri: 'http://127.0.0.1:1/next/2', stats: { physicalInputBytes: 5001 } }));
  const { url, received, lines } = await coordinator([queued, scanning]);
  const asked = (await openDriver(url, { limits: { scan_bytes: 5000 } })).query(statement);
  await expect(asked).rejects.toMatchObject({ failure: 'too-costly', message: expect.stringContaining('scan_bytes') });
  expect([received[0].session, lines().at(-1)]).toEqual([undefined, 'DELETE /next/2']);
});

it('gives no rows of a query that failed after its first page', async () => {
  const first = page({ nextUri: 'http://127.0.0.1:1/next', columns: [{ name: 'a', type: 'bigint' }], data: [[1]] });
  const error = page({ error: { errorName: 'DIVISION_BY_ZERO', message: 'Division by zero' } });
  const { url } = await coordinator([sends(first), sends(error)]);
  await expect((await openDriver(url)).query(statement)).rejects.toThrow('Division by zero');
});

it('sends a statement again when its answer is cut off, or it lost a worker', async () => {
  const cut: Answer = (response) =>
    response.writeHead(200, { 'Content-Length': 99 }).write('{', () => response.destroy());
  const lost = sends(page({ error: { errorName: 'REMOTE_HOST_GONE', message: 'gone' } }));
  const { url } = await coordinator([cut, lost, sends(table(['a'], [['b']]))]);
  expect((await (await openConnection(url)).query(statement.sql)).rows).toEqual([['b']]);
});

it.each(['<html>Sign in</html>', '{}', page({}), table(['a'], [['b', 'c']])])(
  'takes %s for no result',
  async (body) => {
    const { url } = await coordinator([sends(body)]);
    await expect((await openDriver(url)).query(statement)).rejects.toMatchObject({ failure: 'failed' });
  },
);

it.each([
  'DROP TABLE t',
  'EXPLAIN ANALYZE INSERT INTO t VALUES (1)',
  'EXPLAIN ANALYZE SELECT 1',
  "CALL system.runtime.kill_query('q')",
  "SET SESSION query_max_run_time = '1d'",
  "SELECT * FROM TABLE(system.query('SELECT 1'))",
])('does not send %s, even with no guard in front', async (sql) => {
  const { url, received } = await coordinator([sends(table(['a'], []))]);
  await expect((await openDriver(url)).query({ ...statement, sql })).rejects.toMatchObject({ failure: 'refused' });
  expect(received).toEqual([]);
});
