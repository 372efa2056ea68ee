// Discovers a generated ClickHouse table, and reports the time and this process's peak memory. The engine runs in another.
// Usage: npm run build && node scripts/bench/clickhouse.mjs [rows]. Needs `npm ci --prefix .ci`.
import { discover } from '../../dist/index.js';
import { runClickHouse, startClickHouse } from '../servers/clickhouse.mjs';

const ROWS = Number(process.argv[2] ?? 50_000_000);
const USERS = 200_000;
const MOST_MEGABYTES = 400;
/** Loading in steps keeps each request within the HTTP client's own time limit. */
const STEP = 10_000_000;

const TABLES = `
  CREATE TABLE users ENGINE = MergeTree ORDER BY id AS
    SELECT toUInt32(number + 1) AS id, concat('user', toString(number), '@example.com') AS email,
      toDate('2020-01-01') + number % 1000 AS joined_on FROM numbers(${USERS});
  CREATE TABLE events (id UInt64, user_id UInt32, happened_at DateTime, kind LowCardinality(String),
      amount Nullable(Decimal(10, 2)), path String, tags Array(String))
    ENGINE = MergeTree PARTITION BY toYear(happened_at) ORDER BY (toDate(happened_at), cityHash64(id)) SAMPLE BY cityHash64(id)`;

const events = (first, count) => `INSERT INTO events
  SELECT number + 1, cityHash64(number, 1) % ${USERS} + 1, toDateTime('2024-01-01') + intDiv(number, 2),
    ['view', 'click', 'cart', 'buy'][cityHash64(number, 2) % 4 + 1] AS kind,
    if(kind = 'buy', cityHash64(number, 3) % 20000 / 100 + 1, NULL), concat('/p/', toString(cityHash64(number, 4) % 5000)),
    [kind, 'web']
  FROM numbers(${first}, ${count})`;

const server = await startClickHouse();
try {
  await runClickHouse(server.url, TABLES);
  for (let first = 0; first < ROWS; first += STEP) {
    await runClickHouse(server.url, events(first, Math.min(STEP, ROWS - first)));
  }
  const started = performance.now();
  const { run, tables, relationships, skipped } = await discover({ database: server.url, catalog: ':memory:' });
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.table({
    rows: tables.find(({ name }) => name === 'events').rows,
    complete: run.complete,
    seconds: Math.round((performance.now() - started) / 1000),
    statements: run.queries,
    relationships: relationships.length,
    skipped: skipped.length,
    'peak memory, MB': megabytes,
  });
  if (!run.complete || skipped.length > 0 || megabytes >= MOST_MEGABYTES) process.exitCode = 1;
} finally {
  await server.stop();
}
