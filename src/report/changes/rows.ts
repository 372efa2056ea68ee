import type { Change } from '../../domain/change.js';
import { counted, formatNumber, percent } from '../../domain/phrases.js';
import { change } from './change.js';
import type { TablePair } from './coverage.js';

/** Living tables grow; a tenth between two runs is more than most do. */
const GROWTH = 0.1;
/** Rows are deleted more rarely than added, so a smaller loss is news. */
const SHRINKAGE = 0.05;
/** An engine's estimate moves by this much when its statistics are refreshed. */
const ESTIMATE_NOISE = 0.25;
/** In a small table, a few rows are a large share and still no news. */
const FEWEST_ROWS = 10;

export function rowChanges({ was, now, name }: TablePair): Change[] {
  if (was.rows === null || now.rows === null || was.rows === now.rows || now.kind === 'view') return [];
  const kind = now.rows > was.rows ? 'rows-grew' : 'rows-shrank';
  const estimated = was.rowsEstimated || now.rowsEstimated;
  const about = (isEstimate: boolean | undefined): string => (isEstimate ? 'about ' : '');
  const span = `${name} went from ${about(was.rowsEstimated)}${formatNumber(was.rows)} to ${about(now.rowsEstimated)}${counted(now.rows, 'row')}`;
  // An estimate of nothing may only mean that the table was never analysed.
  if (was.rows === 0 || now.rows === 0) return estimated ? [] : [change(kind, now, span)];

  const difference = Math.abs(now.rows - was.rows);
  const exactThreshold = kind === 'rows-grew' ? GROWTH : SHRINKAGE;
  if (difference < FEWEST_ROWS || difference / was.rows < (estimated ? ESTIMATE_NOISE : exactThreshold)) return [];
  return [change(kind, now, `${span} (${kind === 'rows-grew' ? 'up' : 'down'} ${percent(difference / was.rows)})`)];
}
