import type { TableRef } from '../../../domain/place.js';
import type { Upkeep, Workload } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';
import { groupRows, type MetadataRow, readOptional, refIn } from '../common/metadata-row.js';
import { mysqlDialect as dialect } from './dialect.js';
import { SYSTEM_SCHEMAS } from './metadata-queries.js';
import { serverOf } from './server.js';
import { DIGESTS, readStatements } from './statements.js';

const INDEX_WAITS = 'performance_schema.table_io_waits_summary_by_index_usage';
const TABLE_WAITS = 'performance_schema.table_io_waits_summary_by_table';
const NOT_THE_SYSTEMS = `NOT IN (${SYSTEM_SCHEMAS.map((schema) => dialect.literal(schema)).join(', ')})`;

const SERVER = 'SELECT @@performance_schema AS is_on, VERSION() AS version';

/** The counters start again with the server. */
const UPTIME = `SELECT variable_value / 86400 AS days FROM performance_schema.global_status WHERE variable_name = 'Uptime'`;

const INDEX_USAGE = `SELECT object_schema AS table_schema, object_name AS table_name, index_name AS index_name, count_read AS scans
FROM ${INDEX_WAITS} WHERE index_name IS NOT NULL AND object_schema ${NOT_THE_SYSTEMS} ORDER BY 1, 2, 3`;

const TABLE_USAGE = `SELECT object_schema AS table_schema, object_name AS table_name, count_read AS rows_read,
  count_write AS rows_written FROM ${TABLE_WAITS} WHERE object_type = 'TABLE' AND object_schema ${NOT_THE_SYSTEMS} ORDER BY 1, 2`;

/** Keys that a load left disabled, and tables whose statistics still say "empty" and are never worked out again. */
const UPKEEP = `SELECT DISTINCT table_schema AS table_schema, table_name AS table_name, index_name AS index_name
FROM information_schema.statistics WHERE table_schema = DATABASE() AND comment = 'disabled'
UNION ALL SELECT table_schema, table_name, NULL FROM information_schema.tables
WHERE table_schema = DATABASE() AND lower(create_options) LIKE '%stats_auto_recalc=0%' AND table_rows = 0 ORDER BY 1, 2, 3`;

export async function workload(read: Read): Promise<Workload> {
  const unavailable: string[] = [];
  const [server] = await readOptional(read, SERVER, 'Statements and index usage', unavailable);
  if (server && !server.flag('is_on')) unavailable.push('Statements and index usage: performance_schema is off');
  const recorded = server?.flag('is_on') && (await readRecords(read, server.text('version'), unavailable));
  const upkeep = await readOptional(read, UPKEEP, 'The upkeep of tables', unavailable);
  return {
    ...(recorded || { statements: [], indexUsage: [] }),
    upkeep: groupRows(upkeep, 'table_schema', 'table_name').map(toUpkeep),
    suggestedIndexes: [],
    unavailable,
  };
}

async function readRecords(
  read: Read,
  version: string,
  unavailable: string[],
): Promise<Omit<Workload, 'suggestedIndexes' | 'unavailable'>> {
  const server = serverOf(version);
  const statements = await readStatements(read, server, unavailable);
  const indexes = await readOptional(read, INDEX_USAGE, 'Index usage', unavailable);
  const tables = await readOptional(read, TABLE_USAGE, 'The use of tables', unavailable);
  const [uptime] = await readOptional(read, UPTIME, 'The age of the statistics', unavailable);
  return {
    statementSource: statements.length > 0 ? DIGESTS : undefined,
    statements,
    indexUsage: indexes.map(toIndexUsage),
    tableUsage: tables.map(toTableUsage),
    indexKinds: server.hasIndexExpressions ? ['expression'] : [],
    statisticsDays: uptime?.number('days'),
  };
}

function isObject({ schema, table }: TableRef): string {
  return `object_schema = ${dialect.literal(schema)} AND object_name = ${dialect.literal(table)}`;
}

function toIndexUsage(row: MetadataRow): Workload['indexUsage'][number] {
  const index = row.text('index_name');
  const sql = `SELECT count_read FROM ${INDEX_WAITS} WHERE ${isObject(refIn(row))} AND index_name = ${dialect.literal(index)}`;
  return { ...refIn(row), index, scans: row.number('scans') ?? 0, sql };
}

function toTableUsage(row: MetadataRow): NonNullable<Workload['tableUsage']>[number] {
  const sql = `SELECT count_read + count_write FROM ${TABLE_WAITS} WHERE ${isObject(refIn(row))}`;
  return { ...refIn(row), reads: row.number('rows_read') ?? 0, writes: row.number('rows_written') ?? 0, sql };
}

function toUpkeep(rows: [MetadataRow, ...MetadataRow[]]): Upkeep {
  const invalidIndexes = rows.flatMap((row) => row.optional('index_name') ?? []);
  return {
    ...refIn(rows[0]),
    statistics: invalidIndexes.length < rows.length ? 'absent' : 'present',
    invalidIndexes,
  };
}
