import type { ColumnProfile } from '../../domain/profile.js';
import type { Tally, Value } from './tally.js';

const ISO_DATE = /^\d{4}-(0[1-9]|1[0-2])-\d\d(?!.*BC$)/;

const MOST_BINS = 12;

export function isIsoDate(value: Value): value is string {
  return typeof value === 'string' && ISO_DATE.test(value);
}

/** `2024-03`, from the months since year 0. */
function monthName(month: number): string {
  return `${String(Math.floor(month / 12)).padStart(4, '0')}-${String((month % 12) + 1).padStart(2, '0')}`;
}

/** The months that dates span, and a histogram whose bins run from one month to another, both included. */
export function dateFigures({ counts }: Tally, scale: number): Partial<ColumnProfile> {
  const byMonth = new Map<number, number>();
  for (const [value, count] of counts) {
    if (!isIsoDate(value)) continue;
    const month = Number(value.slice(0, 4)) * 12 + Number(value.slice(5, 7)) - 1;
    byMonth.set(month, (byMonth.get(month) ?? 0) + count);
  }
  if (byMonth.size === 0) return {};
  const first = Math.min(...byMonth.keys());
  const last = Math.max(...byMonth.keys());
  const months = last - first + 1;
  const width = Math.ceil(months / MOST_BINS);
  const bins = new Array<number>(Math.ceil(months / width)).fill(0);
  for (const [month, count] of byMonth) {
    const bin = Math.floor((month - first) / width);
    bins[bin] = (bins[bin] as number) + count;
  }
  const histogram = bins.map((count, bin) => ({
    from: monthName(first + bin * width),
    to: monthName(Math.min(last, first + (bin + 1) * width - 1)),
    count: Math.round(count * scale),
  }));
  return { coverage: { months, emptyMonths: months - byMonth.size }, histogram: months > 1 ? histogram : undefined };
}
