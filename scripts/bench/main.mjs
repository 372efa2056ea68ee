// npm run bench [-- --runs 3 --only tall,wide,widest,sqlite,mariadb,files,files10 --file some.sqlite --beside other/build]
// Times whole discoveries beside a dump of the same database, or DuckDB's SUMMARIZE of the same files. Needs
// PostgreSQL's own programs and, for MariaDB, its. files10 has ten times the rows, and takes 6 GB of disk.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startMariadb } from '../servers/mariadb.mjs';
import { runPostgres, startPostgres } from '../servers/postgres.mjs';
import { median, timeCommand, timeDiscovery } from './measure.mjs';
import {
  buildPostgres,
  exportTall,
  exportTallFiles,
  importIntoMariadb,
  importIntoSqlite,
  tallIsRight,
  wideIsRight,
} from './workloads.mjs';

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    only: { type: 'string', default: 'tall,wide,widest,sqlite,mariadb,files' },
    beside: { type: 'string' },
    file: { type: 'string', multiple: true, default: [] },
  },
});
const runs = Number(flags.runs);
const wanted = (name) => flags.only.split(',').includes(name);

if (flags.beside !== undefined && !existsSync(join(flags.beside, 'dist/cli/main.js'))) {
  console.error(`--beside needs a built checkout, and ${flags.beside} has no dist/cli/main.js. Run npm ci there.`);
  process.exit(2);
}

function row(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

function besideCells(other, seconds) {
  const { complete, queries } = other.result.run;
  const time = other.seconds.toFixed(2) + (complete ? '' : ', cut short');
  return [time, (seconds / other.seconds).toFixed(2), queries, other.megabytes.toFixed(0)];
}

async function bench(name, database, { dump, isRight, scans }) {
  const [dumps, discoveries, others] = [[], [], []];
  let passes;
  // They take turns, so that a slow minute on the machine falls on both.
  for (let run = 0; run < runs; run++) {
    if (dump) dumps.push(await timeCommand(...dump));
    if (flags.beside) others.push(await timeDiscovery(database, flags.beside));
    const before = await scans?.();
    discoveries.push(await timeDiscovery(database));
    passes = scans && (await scans()) - before;
  }
  const dumped = median(dumps);
  const { seconds, megabytes, result } = median(discoveries);
  const right = result.run.complete && isRight?.(result);
  if (right === false) process.exitCode = 1;
  const times = [seconds, dumped?.seconds, dumped && seconds / dumped.seconds].map(
    (figure) => figure?.toFixed(2) ?? '',
  );
  row([
    name,
    ...times,
    result.run.queries,
    passes?.toFixed(1) ?? '',
    megabytes.toFixed(0),
    result.run.complete ? ({ true: 'right', false: 'WRONG' }[right] ?? '') : 'CUT SHORT',
    ...(flags.beside ? besideCells(median(others), seconds) : []),
  ]);
}

/** Rows read per row stored, averaged over the tables: parallel workers would inflate a count of scans. */
async function scansPerTable(url) {
  // A backend reports its statistics as it ends.
  await sleep(1000);
  const sql =
    'SELECT avg(seq_tup_read / reltuples) FROM pg_stat_user_tables JOIN pg_class ON oid = relid WHERE reltuples > 0';
  return Number((await runPostgres(url, sql))[0][0]);
}

async function benchPostgres(server, binaries, workload, variables, isRight) {
  const url = await buildPostgres(server, workload, variables);
  const name = `${workload}, ${Object.entries(variables).flat().join('=')}, PostgreSQL`;
  await bench(name, url, { dump: [join(binaries, 'pg_dump'), [url]], isRight, scans: () => scansPerTable(url) });
  return url;
}

async function benchMariadb(tables) {
  const server = await startMariadb({ settings: { 'innodb-buffer-pool-size': '1G' } });
  try {
    const url = await importIntoMariadb(tables, server);
    const { hostname, port, username, password } = new URL(url);
    const access = ['--no-defaults', `-h${hostname}`, `-P${port}`, `-u${username}`, `-p${password}`, 'tall'];
    await bench('tall, rows=1000000, MariaDB', url, { dump: ['mariadb-dump', access], isRight: tallIsRight });
  } finally {
    await server.stop();
  }
}

async function benchFiles(url, rows, folder) {
  for (const [format, path] of Object.entries(await exportTallFiles(url, join(folder, String(rows))))) {
    const dump = [process.execPath, [resolve('scripts/bench/summarize.mjs'), path]];
    await bench(`tall, rows=${rows}, ${format}`, path, { dump, isRight: tallIsRight });
  }
}

// pg_dump refuses a server newer than itself, so both come from the same installation.
const binaries = execFileSync('pg_config', ['--bindir'], { encoding: 'utf8' }).trim();
const server = await startPostgres({ binaries });
const folder = mkdtempSync(join(tmpdir(), 'dbdiscover-bench-'));
chmodSync(folder, 0o755);
try {
  const [[version]] = await runPostgres(server.url, 'SHOW server_version');
  console.log(
    `${cpus().length} x ${cpus()[0].model}, Node ${process.version}, PostgreSQL ${version}; median of ${runs}\n`,
  );
  const titles = ['Workload', 'discover, s', 'dump, s', 'Ratio', 'Statements', 'Scans per table', 'Peak MB', 'Answers'];
  if (flags.beside) titles.push('Other build, s', 'Ours to it', 'Its statements', 'Its peak MB');
  row(titles);
  row(titles.map(() => '---'));
  for (const file of flags.file) await bench(`${basename(file)}, SQLite`, resolve(file), {});
  for (const tables of [...(wanted('wide') ? [100, 1000] : []), ...(wanted('widest') ? [10_000] : [])])
    await benchPostgres(server, binaries, 'wide', { tables }, wideIsRight);

  let tall;
  for (const rows of wanted('tall') ? [100_000, 1_000_000] : [])
    tall = await benchPostgres(server, binaries, 'tall', { rows }, tallIsRight);
  if (['sqlite', 'mariadb', 'files'].some(wanted)) tall ??= await buildPostgres(server, 'tall', { rows: 1_000_000 });
  if (wanted('sqlite') || wanted('mariadb')) {
    const tables = exportTall(tall, folder);
    if (wanted('sqlite')) {
      const file = await importIntoSqlite(tables, join(folder, 'tall.sqlite'));
      await bench('tall, rows=1000000, SQLite', file, { dump: ['sqlite3', [file, '.dump']], isRight: tallIsRight });
    }
    if (wanted('mariadb')) await benchMariadb(tables);
  }
  if (wanted('files')) await benchFiles(tall, 1_000_000, folder);
  if (wanted('files10'))
    await benchFiles(await buildPostgres(server, 'tall', { rows: 10_000_000 }), 10_000_000, folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
  await server.stop();
}
