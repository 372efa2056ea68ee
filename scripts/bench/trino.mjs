// Discovers a schema of Trino's generated data on a coordinator and a worker, and reports the time, our process's peak
// memory and the work of each node.
// Usage: npm run build && node scripts/bench/trino.mjs [catalog/schema]. Needs DBDISCOVER_TEST_CONDA, as .ci/run fills it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runTrino, startTrino } from '../servers/trino.mjs';
import { timeDiscovery } from './measure.mjs';

const SCHEMA = process.argv[2] ?? 'tpch/sf1';
const MOST_MEGABYTES = 400;

/** Every task of the run stays on record, which by default only the latest do. */
const HISTORY = { 'query.max-history': 2000, 'task.info.max-age': '30m' };

const WORK = `SELECT node_id, count(*), sum(raw_input_rows), sum(split_cpu_time_ms) / 1000
  FROM system.runtime.tasks JOIN system.runtime.queries USING (query_id) WHERE source = 'dbdiscover' GROUP BY node_id`;

const program = join(process.env.DBDISCOVER_TEST_CONDA ?? '/var/tmp/dbdiscover-conda', 'trino/bin/trino-server');
if (!existsSync(program)) {
  console.error(`There is no ${program}. Run .ci/run, or set DBDISCOVER_TEST_CONDA.`);
  process.exit(2);
}

const catalogs = [SCHEMA.split('/')[0]];
const cluster = await startTrino({ program, catalogs, jvm: ['-Xmx3g', '-XX:+UseG1GC'], settings: HISTORY });
try {
  const { seconds, megabytes, result } = await timeDiscovery(`${cluster.url}/${SCHEMA}`);
  const { run, tables, relationships, skipped } = result;
  console.table({
    tables: tables.length,
    rows: tables.reduce((sum, { rows }) => sum + rows, 0),
    'primary keys': tables.filter(({ primaryKey }) => primaryKey).length,
    relationships: relationships.length,
    complete: run.complete,
    skipped: skipped.length,
    seconds: Math.round(seconds),
    statements: run.queries,
    'peak memory, MB': Math.round(megabytes),
  });
  const work = await runTrino(cluster.url, WORK);
  console.table(work.map(([node, tasks, rows, cpu]) => ({ node, tasks, 'rows read': rows, 'CPU seconds': cpu })));
  for (const { table, reason } of skipped) console.log(`Skipped in ${table}: ${reason}`);
  const hasWorked = work.some(([node, , rows]) => node === 'worker' && rows > 0);
  if (!run.complete || skipped.length > 0 || megabytes >= MOST_MEGABYTES || !hasWorked) process.exitCode = 1;
} finally {
  await cluster.stop();
}
