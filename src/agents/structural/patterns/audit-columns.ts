import { counted, formatNumber } from '../../../domain/phrases.js';
import { type PatternFinder, placesSpelled } from './schema-view.js';

const STAMP =
  /^(last)?(created?|creation|updated?|modified|inserted|changed|edited)(at|on|by|byid|date|time|datetime|ts|when|user)$|^(date|last)(created|updated?|modified)$/;

/** One table's stamp is not yet a habit. */
const FEWEST_TABLES = 2;

export const auditColumns: PatternFinder = ({ tables }) => {
  const places = placesSpelled(tables, STAMP);
  if (places.length < FEWEST_TABLES) return undefined;
  const extent = `${formatNumber(places.length)} of ${counted(tables.length, 'table')}`;
  return { name: 'Audit columns', description: `${extent} record when, or by whom, a row was written.`, places };
};
