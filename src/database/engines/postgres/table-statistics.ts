// How much each table is used, and how well it is looked after. Partitions count towards the table that they are part of.
import type { TableRef } from '../../../domain/place.js';
import type { Upkeep, Workload } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';
import { type MetadataRow, readOptional, refIn } from '../common/metadata-row.js';
import { postgresDialect as dialect } from './dialect.js';

const ROWS_READ = 'seq_tup_read + coalesce(idx_tup_fetch, 0)';
const ROWS_WRITTEN = 'n_tup_ins + n_tup_upd + n_tup_del';
const WHOLE = 'coalesce(pg_partition_root(relid), relid)';

/** Building an index holds this lock on its table, or a stronger one. */
const BUILDING = `SELECT relation FROM pg_locks WHERE mode IN ('ShareUpdateExclusiveLock', 'ShareLock') AND relation IS NOT NULL
  AND pid NOT IN (SELECT pid FROM pg_stat_activity WHERE backend_type = 'autovacuum worker')`;

const TABLES = `SELECT n.nspname AS table_schema, c.relname AS table_name, s.*,
  EXISTS (SELECT FROM pg_options_to_table(c.reloptions)
    WHERE CASE option_name WHEN 'autovacuum_enabled' THEN NOT option_value::boolean END) AS is_autovacuum_off,
  c.relkind = 'r' AND s.analysed IS NULL
    AND has_table_privilege(c.oid, 'SELECT') AND NOT c.relrowsecurity
    AND NOT EXISTS (SELECT FROM pg_stats t WHERE t.schemaname = n.nspname AND t.tablename = c.relname) AS lacks_statistics,
  s.changed > current_setting('autovacuum_analyze_threshold')::int
    + current_setting('autovacuum_analyze_scale_factor')::float8 * greatest(c.reltuples, 0) AS is_analysis_due,
  i.names AS invalid_indexes
FROM (
  SELECT ${WHOLE} AS id, sum(${ROWS_READ}) AS rows_read, sum(${ROWS_WRITTEN}) AS rows_written,
    sum(n_dead_tup) AS dead_rows, sum(n_live_tup) AS live_rows, sum(n_mod_since_analyze) AS changed,
    max(greatest(last_analyze, last_autoanalyze)) AS analysed,
    date_part('epoch', now() - max(greatest(last_vacuum, last_autovacuum))) / 86400 AS days_since_vacuum
  FROM pg_stat_user_tables GROUP BY 1) s
JOIN pg_class c ON c.oid = s.id JOIN pg_namespace n ON n.oid = c.relnamespace
LEFT JOIN (
  SELECT indrelid, json_agg(x.relname ORDER BY x.relname)::text AS names FROM pg_index JOIN pg_class x ON x.oid = indexrelid
  WHERE NOT indisvalid AND indrelid NOT IN (${BUILDING}) GROUP BY 1) i ON i.indrelid = c.oid
WHERE n.nspname !~ '^pg_' ORDER BY 1, 2`;

/** No vacuum can remove a row that an open transaction may still need. Other roles' show only to pg_read_all_stats. */
const VACUUMING = `SELECT current_setting('autovacuum')::boolean AND current_setting('track_counts')::boolean AS is_automatic,
  current_setting('track_counts')::boolean AS is_counted,
  (SELECT date_part('epoch', now() - min(xact_start)) / 3600 FROM pg_stat_activity WHERE datname = current_database()
    AND backend_type = 'client backend' AND coalesce(backend_xmin, backend_xid) IS NOT NULL) AS oldest_hours`;

function sumSql(figure: string, table: TableRef): string {
  return `SELECT sum(${figure}) FROM pg_stat_user_tables WHERE ${WHOLE} = ${dialect.literal(dialect.table(table))}::regclass`;
}

function upkeepOf(row: MetadataRow, isAutomatic: boolean): Upkeep {
  const table = refIn(row);
  const [dead = 0, live = 0] = [row.number('dead_rows'), row.number('live_rows')];
  const autovacuumOff = row.flag('is_autovacuum_off');
  const lacking = isAutomatic && !autovacuumOff && row.flag('is_analysis_due') ? 'due' : 'absent';
  return {
    ...table,
    dead: dead > 0 ? { rows: dead, live, sql: sumSql('n_dead_tup', table) } : undefined,
    autovacuumOff: autovacuumOff || undefined,
    daysSinceVacuum: row.number('days_since_vacuum'),
    statistics: row.flag('lacks_statistics') ? lacking : 'present',
    invalidIndexes: row.list('invalid_indexes'),
  };
}

export async function tableStatistics(
  read: Read,
  unavailable: string[],
): Promise<Pick<Workload, 'tableUsage' | 'upkeep' | 'vacuuming'>> {
  const [server] = await readOptional(read, VACUUMING, 'The settings of autovacuum', unavailable);
  if (!server) return {};
  if (!server.flag('is_counted')) unavailable.push('The use of tables, and their dead rows: track_counts is off');
  const automatic = server.flag('is_automatic');
  const rows = await readOptional(read, TABLES, 'The use and upkeep of tables', unavailable);
  const usage = rows.map((row) => ({
    ...refIn(row),
    reads: row.number('rows_read') ?? 0,
    writes: row.number('rows_written') ?? 0,
    sql: sumSql(`${ROWS_READ} + ${ROWS_WRITTEN}`, refIn(row)),
  }));
  return {
    tableUsage: server.flag('is_counted') ? usage : undefined,
    upkeep: rows.map((row) => upkeepOf(row, automatic)),
    vacuuming: { automatic, oldestTransactionHours: server.number('oldest_hours') ?? 0 },
  };
}
