import { counted } from '../../../domain/phrases.js';
import { type PatternFinder, placesSpelled } from './schema-view.js';

const DELETION_MARK =
  /^(is)?(soft)?(deleted?|removed|discarded|trashed|del)(at|on|date|time|ts|flag|flg|yn|ind)?$|^(date|time)deleted$/;

export const softDelete: PatternFinder = ({ tables }) => {
  const places = placesSpelled(tables, DELETION_MARK);
  if (places.length === 0) return undefined;
  const description = `In ${counted(places.length, 'table')}, deleted rows are marked and kept. A query must leave them out itself.`;
  return { name: 'Soft delete', description, places };
};
