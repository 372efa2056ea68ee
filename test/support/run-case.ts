import { inspect } from 'node:util';
import { expect, type TestContext } from 'vitest';
import type { Discovery } from '../../src/domain/discovery.js';
import { messageOf } from '../../src/domain/errors.js';
import type { Finding } from '../../src/domain/finding.js';
import type { Case } from './case-file.js';
import { vocabulary } from './case-vocabulary.js';
import { hasMariadb, mysqlDatabase, postgresDatabase, sqliteDatabase, type TestDatabase } from './databases.js';
import { discoverAt } from './discover.js';
import { duckdbDatabase, folderOf, runDuckdb } from './duckdb.js';

/** What only a stock client can load, or only outside a transaction. */
const NEEDS_CLIENT = /^(DELIMITER\b|VACUUM\b|COPY\b|\\)/im;

/** Sums of floats differ in their last digits with the order of the rows. */
const FLOAT_NOISE = 1e-9;

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

function filesIn(script: string) {
  const parts = script.split(/^-- ==== (.+)\n/m).slice(1);
  return Object.fromEntries(parts.flatMap((name, at) => (at % 2 === 0 ? [[name, parts[at + 1]]] : [])));
}

async function load({ engine, script, path }: Case): Promise<TestDatabase> {
  if (engine === 'sqlite') return sqliteDatabase(script);
  if (engine === 'duckdb') return duckdbDatabase(script);
  if (engine === 'files') return { url: folderOf(filesIn(script)), run: runDuckdb };
  const create = engine === 'postgres' ? postgresDatabase : mysqlDatabase;
  if (!NEEDS_CLIENT.test(script)) return create(script);
  const database = await create();
  await database.load(path);
  return database;
}

function isSameFigure(cell: unknown, value: string | number) {
  if (cell === null || cell === undefined) return false;
  return String(cell) === String(value) || Math.abs(Number(cell) - Number(value)) <= FLOAT_NOISE * Math.abs(+value);
}

/** Runs a finding's SQL as its reader would. */
async function faultsOf({ id, evidence, rowsSql, rowsAtFault }: Finding, database: TestDatabase) {
  const faults: string[] = [];
  async function run(field: string, sql: string) {
    try {
      return await database.run(sql);
    } catch (error) {
      faults.push(`${id}: ${field} fails (${messageOf(error)}): ${sql}`);
      return undefined;
    }
  }
  const measured = evidence && (await run('evidence.sql', evidence.sql));
  if (measured && !isSameFigure(measured[0]?.[0], evidence.value))
    faults.push(`${id}: evidence.sql gives ${measured[0]?.[0]}, not ${evidence.value}: ${evidence.sql}`);
  if (rowsAtFault !== undefined && !rowsSql) faults.push(`${id}: it has rowsAtFault but no rowsSql`);
  const rows = rowsSql && (await run('rowsSql', rowsSql));
  if (rows && rows.length === 0 && rowsAtFault) faults.push(`${id}: rowsSql selects no row: ${rowsSql}`);
  return faults;
}

function skipFaults({ fails }: Case, { skipped }: Discovery) {
  const reasons = skipped.map(({ table, reason }) => `${table}: ${reason}`);
  const failed = reasons.filter((reason) => /The check of .* failed|could not be read/.test(reason));
  return [
    ...failed.filter((reason) => !fails.some((part) => reason.includes(part))),
    ...fails.filter((part) => !reasons.some((reason) => reason.includes(part))).map((part) => `no skip says: ${part}`),
  ];
}

async function checkFaults({ checks }: Case, result: Discovery, database: TestDatabase) {
  const names = vocabulary(result, database);
  const faults: string[] = [];
  for (const check of checks) {
    try {
      // An empty list is truthy, so nothing but `true` will do.
      const answer = await AsyncFunction(...Object.keys(names), `return (${check}\n);`)(...Object.values(names));
      if (answer !== true) faults.push(`${check}  gives ${inspect(answer, { depth: 0 })}`);
    } catch (error) {
      faults.push(`${check}  throws ${messageOf(error)}`);
    }
  }
  return faults;
}

/** Everything that is wrong with the discovery of a case, each as a line. */
export async function tryCase(one: Case) {
  const database = await load(one);
  const result = await discoverAt(database.url, one.options);
  const faults = skipFaults(one, result);
  if (!result.run.complete) faults.push('the run is not complete');
  for (const finding of result.findings) faults.push(...(await faultsOf(finding, database)));
  faults.push(...(await checkFaults(one, result, database)));
  return { result, faults };
}

/** Tests a case. `more` gives the faults that only its caller can see. */
export async function runCase(one: Case, context: TestContext, more: (result: Discovery) => string[] = () => []) {
  if (one.engine === 'mysql' && !hasMariadb) context.skip();
  const { result, faults } = await tryCase(one);
  faults.unshift(...more(result));
  if (faults.length === 0) return;
  const findings = result.findings.map(({ id, severity, evidence }) => `${id} (${severity}, ${evidence?.value})`);
  const dismissed = result.dismissed?.map(({ id, reason }) => `${id} (dismissed: ${reason})`) ?? [];
  const lines = (texts: string[]) => texts.map((text) => `\n  ${text}`).join('');
  expect.fail(`${one.path}${lines(faults)}\nRight: ${one.right}\nFound:${lines([...findings, ...dismissed])}`);
}
