import type { Cell } from '../../../domain/value.js';
import { Relay, untag } from '../../relay.js';
import { toCell } from './cells.js';

/** The OIDs of date, timestamp and timestamptz. As JSON they are in ISO form, whatever the session's DateStyle. */
const DATED = [1082, 1114, 1184];

const ZONED = /^(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)(\.\d+)?([+-]\d\d:\d\d)$/;

/** As our own sessions give it: in UTC, with a space for the T. */
function fromJson(json: string): string {
  const text = json.slice(1, -1).replace('T', ' ');
  const [, local, fraction = '', offset] = ZONED.exec(text) ?? [];
  if (local === undefined) return text.replace(/\+00:00(?= BC$|$)/, '+00');
  return `${new Date(`${local.replace(' ', 'T')}${offset}`).toISOString().replace('T', ' ').slice(0, -'.000Z'.length)}${fraction}+00`;
}

export class PostgresRelay extends Relay {
  readonly databases = 'SELECT current_database()';

  /** COALESCE turns a domain into its base type, and `concat` writes a value as the wire protocol would. */
  encode(column: string): string {
    const type = `CAST(pg_typeof(COALESCE(${column}, NULL)) AS oid)`;
    const text = `CASE WHEN ${type} IN (${DATED.join(', ')}) THEN CAST(to_json(${column}) AS text) ELSE concat(${column}) END`;
    return `CASE WHEN num_nulls(${column}) = 0 THEN concat(${type}, ':', ${text}) END`;
  }

  decode(text: string): Cell {
    const [type, value] = untag(text);
    return DATED.includes(Number(type)) ? fromJson(value) : toCell(value, Number(type));
  }
}
