import { counted, formatNumber, percent } from '../../domain/phrases.js';
import type { TableProfile } from '../../domain/profile.js';
import { columnOf, type Table } from '../../domain/structure.js';
import type { FindingDraft, ProbeContext } from '../context.js';
import { isNamed, type TableKnowledge } from './knowledge.js';

/** In fewer rows than this, an empty column says little. */
const FEWEST_ROWS = 20;

const MOSTLY = 0.9;

/** These are meant to be empty in most rows. */
const RARE_EVENT_WORD =
  /^(deleted|removed|archived|cancell?ed|cancell?ation|refunded|revoked|locked|banned|closed|end|ended|until|invalid|discontinued|death|error|failure|failed|reset|suffix|2|3)$/;

export function mostlyNull(
  context: ProbeContext,
  table: Table,
  profile: TableProfile,
  knowledge: TableKnowledge,
): FindingDraft[] {
  if (profile.rows < FEWEST_ROWS || profile.rowsEstimated) return [];
  const { dialect } = context;
  return profile.columns
    .filter(({ name, profile: { nulls } }) => {
      if (nulls < profile.rows * MOSTLY) return false;
      const column = columnOf(table, name);
      const optionalLink = nulls < profile.rows && knowledge.isIdentifier(column);
      return !optionalLink && !isNamed(column, RARE_EVENT_WORD);
    })
    .map(({ name, profile: { nulls } }) => {
      const label = context.label(table, [name]);
      const where = `${dialect.quote(name)} IS NULL`;
      const rows = counted(profile.rows, 'row');
      return {
        rule: 'mostly-null',
        severity: 'info',
        columns: [name],
        title:
          nulls === profile.rows
            ? `${label} is NULL in all ${rows}`
            : `${label} is NULL in ${formatNumber(nulls)} of ${rows} (${percent(nulls / profile.rows)})`,
        impact: 'A report that filters or groups by it covers almost none of the table.',
        advice: 'Find out whether it is meant to be filled before building on it.',
        evidence: {
          sql: dialect.select({ select: [dialect.count()], from: dialect.from(table), where }),
          value: nulls,
        },
      };
    });
}
