import type { Limits } from '../config/limits.js';
import { counted, formatNumber, percent, sizeText } from '../domain/phrases.js';
import { type PlannedRead, planReads } from '../orchestrator/dry-run.js';
import { type DiscoverOptions, toJob } from '../run/options.js';
import { EXIT } from './exit.js';
import { columns, print } from './terminal.js';

const MEGABYTE = 1e6;

function howItIsRead({ table, share, scanned, reason }: PlannedRead): string {
  if (reason) return `no rows: ${reason}`;
  if (table.estimatedRows === null) return 'all rows, or a sample if it proves too big';
  if (share === 1) return 'all rows';
  const source = scanned === 1 ? 'all rows' : `${percent(scanned ?? share)} of its files`;
  return `a sample of ${percent(share)}${scanned === undefined ? '' : `, picked from ${source}`}`;
}

function describe(read: PlannedRead): string[] {
  const { schema, name, estimatedRows, bytes } = read.table;
  const megabytes = bytes === undefined ? '?' : formatNumber(bytes / MEGABYTE);
  return [
    `${schema}.${name}`,
    estimatedRows === null ? '?' : formatNumber(estimatedRows),
    megabytes,
    howItIsRead(read),
  ];
}

function total(reads: PlannedRead[], amount: (read: PlannedRead) => number): number {
  return reads.reduce((sum, read) => sum + Math.round(amount(read)), 0);
}

function workOf(read: PlannedRead[]): string {
  const rows = total(read, ({ table, share }) => (table.estimatedRows ?? 0) * share);
  const unknown = read.filter(({ table }) => table.estimatedRows === null).length;
  const rest = unknown > 0 ? `, besides ${counted(unknown, 'table')} of unknown size` : '';
  const size = unknown < read.length ? `: about ${counted(rows, 'row')} a pass${rest}` : '';
  return `A run would scan ${read.length === 0 ? 'no table' : `${counted(read.length, 'table')} several times each`}${size}.`;
}

/** Where scans are paid for, a sample that is picked from all rows costs all of them. */
function billOf(read: PlannedRead[], { scan_bytes }: Limits): string {
  const known = read.filter(({ table }) => table.estimatedRows !== null);
  const rows = total(known, ({ table, scanned = 1 }) => (table.estimatedRows ?? 0) * scanned);
  const bytes = total(known, ({ table, scanned = 1 }) => (table.bytes ?? 0) * scanned);
  const unknown = read.length - known.length;
  const unweighed = known.filter(({ table }) => table.bytes === undefined).length;
  const weight = unweighed < known.length ? `, and ${sizeText(bytes)} before compression if it reads every column` : '';
  return [
    `A run would scan ${counted(read.length, 'table')}: a small one a few times, a large one about 20 times, mostly for a few columns.`,
    known.length > 0 && `One pass over them scans about ${counted(rows, 'row')}${weight}.`,
    unweighed > 0 && `The bytes of ${counted(unweighed, 'table')} are unknown, and not counted.`,
    unknown > 0 &&
      `${counted(unknown, 'table has', 'tables have')} no statistics, so may be of any size, and would be scanned whole.`,
    `A statement is stopped at ${sizeText(scan_bytes)} (limits.scan_bytes). The run as a whole has only its time limit.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export async function dryRun(options: DiscoverOptions, connection?: string): Promise<number> {
  const planned = await planReads(options);
  const read = planned.filter(({ share }) => share > 0);
  const isBilled = read.some(({ scanned }) => scanned !== undefined);
  if (connection !== undefined) print(`\nConnection ${connection}:`);
  print(columns([['Table', 'Rows (estimate)', 'MB', 'Would read'], ...planned.map(describe)]));
  print(`\n${isBilled ? billOf(read, toJob(options).settings.limits) : workOf(read)}`);
  const hasText = planned.some(({ table }) => table.file?.typesInferred);
  print(`${hasText ? 'Only the first rows were read, for their types' : 'No row was read'}, and no file was written.`);
  return EXIT.done;
}
