import type { TableRole } from '../../../domain/business.js';
import { type Column, columnOf } from '../../../domain/structure.js';
import { type Concept, endsWith, is, isExactly, nounOf, subjectTerms, wordList } from '../../../names/index.js';
import type { AnnotatedTable } from '../annotated-table.js';
import type { KeyGraph } from '../key-graph.js';

/** A list to choose from has a code, a name and little else. */
const MOST_LOOKUP_COLUMNS = 4;

/** With no telling name, a longer list of names is more likely one of things: artists, and not genres. */
const MOST_LOOKUP_ROWS = 30;

/** A link may say what kind of link it is. */
const MOST_JUNCTION_COLUMNS = 1;

interface Shape {
  facts: AnnotatedTable;
  graph: KeyGraph;
  /** Neither keys nor bookkeeping. */
  own: Column[];
  parents: number;
  referenced: boolean;
}

function ownColumns(graph: KeyGraph, facts: AnnotatedTable): Column[] {
  return facts.table.columns.filter(
    (column) => !graph.refers(facts, column) && !['identifier', 'audit-timestamp'].includes(facts.meaningOf(column)),
  );
}

/** English names end with their noun: an `order_status` is a status. */
export function isCalled({ table }: AnnotatedTable, ...concepts: Concept[]): boolean {
  const subject = subjectTerms(table.name).join(' ');
  return concepts.some((concept) => endsWith(subject, concept));
}

/** `order_statuses`, but not `stats`: a short form that may stand for something else does not make one. */
export function listsStates(facts: AnnotatedTable): boolean {
  return (
    isCalled(facts, 'status-table') && !wordList('unsure-short-form').has(nounOf(facts.table).split(' ').at(-1) ?? '')
  );
}

/** `transaction_history` with no `transactions` beside it is the transactions themselves. */
function isLedger({ facts, graph }: Shape): boolean {
  const subject = subjectTerms(facts.table.name).slice(0, -1).join(' ');
  if (!isExactly(subject, 'transactional-table') || facts.meant('money').length === 0) return false;
  return !graph.tables.some(({ table }) => subjectTerms(table.name).join(' ') === subject);
}

/** `shipment_events`, with the states that each shipment went through. */
function tracksParent({ facts, graph }: Shape): boolean {
  const hasStatus = (table: AnnotatedTable): boolean => table.meant('status').length > 0;
  const subject = ` ${subjectTerms(facts.table.name).slice(0, -1).join(' ')}`;
  const isOf = ({ table }: AnnotatedTable): boolean => subject.endsWith(` ${subjectTerms(table.name).join(' ')}`);
  return (
    isCalled(facts, 'event-table') &&
    hasStatus(facts) &&
    graph.linksFrom(facts).some(({ parent }) => isOf(parent) && hasStatus(parent))
  );
}

function isLog(shape: Shape): boolean {
  const { facts, referenced } = shape;
  const [first = ''] = subjectTerms(facts.table.name);
  return isCalled(facts, 'log-table') || (is(first, 'log-prefix') && !referenced) || tracksParent(shape);
}

function isJunction({ facts, own, parents }: Shape): boolean {
  const measured = own.some((column) =>
    ['money', 'quantity', 'free-text', 'phone', 'email'].includes(facts.meaningOf(column)),
  );
  const isEntity = isCalled(facts, 'transactional-table', 'person');
  const hasOwnId = facts.meant('identifier').some((column) => facts.table.primaryKey?.join() === column.name);
  if (parents >= 2 && isCalled(facts, 'junction-table') && !measured) return true;
  return parents >= 2 && own.length <= MOST_JUNCTION_COLUMNS && !measured && !(isEntity && hasOwnId);
}

function isKeyedByParents({ facts, graph }: Shape): boolean {
  const key = facts.table.primaryKey ?? [];
  return key.length > 1 && key.every((name) => graph.refers(facts, columnOf(facts.table, name)));
}

function isLookup({ facts, own, parents, referenced }: Shape): boolean {
  if (
    own.length > MOST_LOOKUP_COLUMNS ||
    facts.meant('money', 'quantity', 'timestamp', 'person-name', 'email').length > 0
  )
    return false;
  if (isCalled(facts, 'lookup-table')) return referenced || parents === 0;
  const short = facts.rows > 0 && facts.rows <= MOST_LOOKUP_ROWS;
  const onlyNames = own.every((column) => ['name', 'code', 'free-text'].includes(facts.meaningOf(column)));
  return referenced && parents === 0 && short && onlyNames && !isCalled(facts, 'master-table');
}

/** The parent whose key it shares, and to which it therefore only adds columns. */
export function extendedParent(graph: KeyGraph, facts: AnnotatedTable): AnnotatedTable | undefined {
  const key = facts.table.primaryKey?.join();
  return graph.linksFrom(facts).find(({ childColumns }) => childColumns.map(({ name }) => name).join() === key)?.parent;
}

function isTransactional({ facts, graph, parents, referenced }: Shape): boolean {
  const dated = facts.meant('timestamp', 'audit-timestamp').length > 0;
  const measured = facts.meant('money', 'quantity').length > 0;
  if (isCalled(facts, 'transactional-table') || is(facts.table.name, 'fact-table'))
    return dated || measured || parents > 0;
  if (isCalled(facts, 'lines') && graph.linksFrom(facts).some(({ parent }) => isCalled(parent, 'transactional-table')))
    return true;
  if (isCalled(facts, 'master-table', 'person')) return false;
  const named = facts.meant('name', 'person-name').length > 0;
  const happens = facts.meant('timestamp').some(({ name }) => !is(name, 'validity', 'recurring'));
  if (!happens || extendedParent(graph, facts)) return false;
  return (parents > 0 || measured) && !(named && (referenced || !measured));
}

function isMaster({ facts, graph, parents, referenced }: Shape): boolean {
  if (extendedParent(graph, facts)) return true;
  const describesSomething = facts.meant('name', 'person-name', 'email', 'phone', 'address').length > 0;
  return referenced || describesSomething || parents === 1 || isCalled(facts, 'master-table', 'person');
}

/** What a table is for, from its place in the key graph, its columns and its name. The first role that fits is its own. */
export function roleOf(graph: KeyGraph, facts: AnnotatedTable): TableRole {
  const parents = graph.widestLinksFrom(facts).length;
  const shape = { facts, graph, own: ownColumns(graph, facts), parents, referenced: graph.linksTo(facts).length > 0 };
  if (isCalled(facts, 'configuration-table') && !shape.referenced) return 'configuration';
  if (isLog(shape)) return isLedger(shape) ? 'transactional' : 'log';
  if (isJunction(shape) && !(shape.referenced && facts.table.primaryKey?.length === 1)) return 'junction';
  if (isLookup(shape)) return 'lookup';
  if (isTransactional(shape)) return 'transactional';
  if (isMaster(shape)) return 'master';
  return isKeyedByParents(shape) ? 'junction' : 'unknown';
}
