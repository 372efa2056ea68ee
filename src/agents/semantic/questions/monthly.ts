import { eventDateOf } from '../event-date.js';
import { ANSWER_ROWS, type Asking, named } from './draft.js';
import { type Joined, whereFilled } from './route.js';

/** These figures for each of the latest months, by the date of the last table joined. Undefined if it has no such date. */
export function monthlySql(
  { dialect, shown }: Asking,
  joined: Joined,
  figures: string[],
  kept?: string,
): string | undefined {
  const dated = joined.tables.at(-1);
  const date = dated && eventDateOf(dated);
  if (!date || !shown(dated, date) || (dated.profileOf(date)?.coverage?.months ?? 0) < 2) return undefined;
  const month = dialect.month(date, joined.end);
  return dialect.select({
    select: [named(dialect, month, 'month'), ...figures],
    from: joined.from,
    where: [kept, whereFilled(dialect, joined, date)].filter(Boolean).join(' AND '),
    groupBy: [month],
    orderBy: [`${month} DESC`],
    limit: ANSWER_ROWS,
  });
}
