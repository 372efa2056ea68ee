import type { Discovery, Skip } from '../../domain/discovery.js';
import { groupBy } from '../../domain/group-by.js';
import { counted, percent } from '../../domain/phrases.js';
import { type Block, longGrid, type Span } from '../document/blocks.js';
import { place, some } from '../document/wording.js';

/** Each skip matters to someone, so many more are named here than elsewhere. */
const MOST_PER_REASON = 100;

function subject(discovery: Discovery, skip: Skip): Span {
  if (skip.table === '') return 'The whole database';
  return place(discovery, skip, skip.column === undefined ? [] : [skip.column]);
}

export function samplingNote(share: number): string {
  return `Too big to scan: ${percent(share)} of the rows were read, so its figures are estimates.`;
}

/** What was not measured, or only in part, with each reason given once. */
export function skippedBlocks(discovery: Discovery): Block[] {
  const sampled = discovery.tables.flatMap(({ schema, name, sampledShare }): Skip[] =>
    sampledShare === undefined ? [] : [{ schema, table: name, reason: samplingNote(sampledShare) }],
  );
  const reasons = [...groupBy([...discovery.skipped, ...sampled], ({ reason }) => reason)];
  return longGrid(counted(reasons.length, 'reason'), reasons, [
    {
      title: 'What',
      cell: ([, skips]) =>
        some(
          skips.map((skip) => subject(discovery, skip)),
          MOST_PER_REASON,
        ),
    },
    { title: 'Why', cell: ([reason]) => reason },
  ]);
}
