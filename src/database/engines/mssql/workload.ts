import type { Workload } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';
import { groupRows, type MetadataRow, readOptional, refIn } from '../common/metadata-row.js';
import { applicationStatements, OUR_MARK, STATEMENTS_READ } from '../common/statements.js';
import { mssqlDialect as dialect } from './dialect.js';
import { withoutLiterals } from './statement-text.js';

const SOURCE = 'sys.dm_exec_query_stats';

/** Offsets count bytes, two to a character. Times are in microseconds. */
const STATEMENTS = `SELECT TOP (${STATEMENTS_READ}) MIN(s.statement_text) AS statement_text, SUM(s.execution_count) AS calls,
  SUM(s.total_elapsed_time) / 1000.0 AS total_ms, SUM(s.total_rows) AS row_total
FROM (SELECT q.query_hash, q.execution_count, q.total_elapsed_time, q.total_rows,
    SUBSTRING(t.[text], q.statement_start_offset / 2 + 1, CASE WHEN q.statement_end_offset = -1 THEN DATALENGTH(t.[text])
      ELSE (q.statement_end_offset - q.statement_start_offset) / 2 + 1 END) AS statement_text
  FROM ${SOURCE} AS q CROSS APPLY sys.dm_exec_sql_text(q.sql_handle) AS t
    CROSS APPLY sys.dm_exec_plan_attributes(q.plan_handle) AS a
  WHERE a.attribute = N'dbid' AND a.value = DB_ID() AND CHARINDEX(N'${OUR_MARK}', t.[text]) = 0) AS s
GROUP BY s.query_hash ORDER BY total_ms DESC`;

/** An index that was never used has no row in the view. Nor has a spatial or a memory-optimized one, used or not. */
const USES = 'ISNULL(u.user_seeks + u.user_scans + u.user_lookups, 0)';
const INDEXES_WITH_USE = `sys.indexes AS i JOIN sys.tables AS o ON o.object_id = i.object_id
  LEFT JOIN sys.dm_db_index_usage_stats AS u
    ON u.database_id = DB_ID() AND u.object_id = i.object_id AND u.index_id = i.index_id`;

const INDEX_USAGE = `SELECT SCHEMA_NAME(o.schema_id) AS table_schema, o.name AS table_name, i.name AS index_name,
  ${USES} AS scans FROM ${INDEXES_WITH_USE}
WHERE i.type IN (1, 2) AND i.is_hypothetical = 0 AND i.data_space_id <> 0 AND o.is_ms_shipped = 0
ORDER BY o.object_id, i.index_id`;

/** The counters start again with the server, and whenever a database that closes itself is opened. */
const STATISTICS_AGE = `SELECT CASE WHEN DATABASEPROPERTYEX(DB_NAME(), 'IsAutoClose') = 1 THEN 0
  ELSE DATEDIFF(hour, sqlserver_start_time, GETDATE()) / 24.0 END AS age_days FROM sys.dm_os_sys_info`;

/** EQUALITY sorts before INEQUALITY, which is also their right order in an index. */
const MISSING_INDEXES = `SELECT OBJECT_SCHEMA_NAME(d.object_id) AS table_schema, OBJECT_NAME(d.object_id) AS table_name,
  d.index_handle, c.column_name, s.user_seeks + s.user_scans AS uses
FROM sys.dm_db_missing_index_details AS d
  JOIN sys.dm_db_missing_index_groups AS g ON g.index_handle = d.index_handle
  JOIN sys.dm_db_missing_index_group_stats AS s ON s.group_handle = g.index_group_handle
  CROSS APPLY sys.dm_db_missing_index_columns(d.index_handle) AS c
WHERE d.database_id = DB_ID() AND c.column_usage <> 'INCLUDE' ORDER BY d.index_handle, c.column_usage, c.column_id`;

export async function workload(read: Read): Promise<Workload> {
  const unavailable: string[] = [];
  const statements = await readOptional(read, STATEMENTS, 'Statements', unavailable);
  const usage = await readOptional(read, INDEX_USAGE, 'Index usage', unavailable);
  const [age] = await readOptional(read, STATISTICS_AGE, 'The age of the statistics', unavailable);
  const missing = await readOptional(read, MISSING_INDEXES, 'Missing indexes', unavailable);
  return {
    statementSource: statements.length > 0 ? SOURCE : undefined,
    statements: applicationStatements(statements).flatMap((statement) => {
      const sql = withoutLiterals(statement.sql);
      return sql === undefined ? [] : { ...statement, sql };
    }),
    indexUsage: usage.map(toIndexUsage),
    statisticsDays: age?.number('age_days'),
    suggestedIndexes: groupRows(missing, 'index_handle').map(toSuggestion),
    unavailable,
  };
}

function toIndexUsage(row: MetadataRow): Workload['indexUsage'][number] {
  const table = refIn(row);
  const index = row.text('index_name');
  const where = `o.object_id = OBJECT_ID(${dialect.literal(dialect.table(table))}) AND i.name = ${dialect.literal(index)}`;
  const sql = dialect.select({ select: [USES], from: INDEXES_WITH_USE.replace(/\s+/g, ' '), where });
  return { ...table, index, scans: row.number('scans') ?? 0, sql };
}

function toSuggestion(rows: [MetadataRow, ...MetadataRow[]]): Workload['suggestedIndexes'][number] {
  const [head] = rows;
  const columns = rows.map((row) => row.text('column_name'));
  return { ...refIn(head), columns, uses: head.number('uses') ?? 0 };
}
