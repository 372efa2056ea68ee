import { z } from 'zod';
import type { Cell } from '../../domain/value.js';
import { fitting, guarded, rowsSchema, shown } from '../answers.js';
import { tableArguments } from '../arguments.js';
import { readTable } from '../table-reading.js';
import { defineTool } from '../tool.js';

export const sampleRows = defineTool({
  name: 'sample_rows',
  description: 'Rows spread over a table, the same ones each time. Long cells are cut, and masked ones read [masked].',
  input: tableArguments.extend({ limit: z.int().positive().default(20) }),
  output: rowsSchema,
  needs: ['rows'],
  async run(args, session) {
    const { policy } = session;
    const { database, table, whole, masked, scrub } = await readTable(session, args);
    const sample = await guarded(database.sampler.sample(whole), scrub);
    if (!scrub && !policy.limits && sample.rows.length <= args.limit) return sample;

    const columns = sample.columns.filter((name) => table.columns.some((column) => column.name === name));
    const positions = columns.map((name) => sample.columns.indexOf(name));
    const maskedAt = columns.flatMap((name, at) => (masked.has(name) ? [at] : []));
    const visible = (row: Cell[]): Cell[] =>
      shown(
        positions.map((at) => row[at] ?? null),
        maskedAt,
        policy,
      );
    const count = Math.min(args.limit, policy.limits?.rows ?? args.limit, sample.rows.length);
    const spread = Array.from({ length: count }, (_, at) => sample.rows[Math.floor((at * sample.rows.length) / count)]);
    const rows = fitting((spread as Cell[][]).map(visible), policy);
    return { columns, rows, truncated: sample.truncated || rows.length < sample.rows.length };
  },
});
