import type { Cell } from '../../../domain/value.js';
import type { Plan } from '../../../domain/workload.js';
import type { Read } from '../../engine.js';

/** MySQL's plan has two columns more than MariaDB's, one of them before the access type. */
const MARIADB_COLUMNS = 10;

/** The access types that read every row of the table or of an index. */
const FULL_SCANS: Record<string, string> = {
  ALL: 'Full scan',
  index: 'Full index scan',
  hash_ALL: 'Hash join',
  hash_index: 'Hash join',
};

function toStep(row: Cell[]): { access: string; text: string; detail: string } {
  const cells = row.map((cell) => String(cell ?? ''));
  const [access = '', , keys = '', , , rows] = cells.slice(cells.length > MARIADB_COLUMNS ? 4 : 3);
  const key = keys.replace(/^#hash#[^:]*:?/, '');
  const extra = cells.at(-1) ?? '';
  const how = FULL_SCANS[access] ?? `Index lookup (${access})`;
  const text = access ? `${how} of ${cells[2]}${key ? ` using ${key}` : ''}` : extra;
  return { access, text, detail: access ? `${text}: about ${rows} rows. ${extra}`.trim() : text };
}

export async function explain(read: Read, sql: string): Promise<Plan> {
  const steps = (await read(`EXPLAIN FORMAT=TRADITIONAL ${sql}`)).rows.map(toStep);
  return {
    text: steps.map(({ detail }) => detail).join('\n'),
    summary: steps.map(({ text }) => text).join('; '),
    fullScan: steps.some(({ access }) => access in FULL_SCANS),
  };
}
