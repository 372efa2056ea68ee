import { tableId } from '../../domain/place.js';
import type { Structure, Table } from '../../domain/structure.js';
import type { Database } from '../database.js';
import { assertReadOnly } from '../guard/guard.js';
import type { Access, Verdict } from './access.js';
import { columnMatcher } from './column-globs.js';
import { Lineage, type OwnRestriction } from './lineage.js';
import { admitTests } from './masked-tests.js';
import { type AccessPolicy, hidesAnything } from './policy.js';
import { scrubbed } from './scrub.js';
import { type Trace, traceQuery } from './sql/query.js';
import type { Relation } from './sql/scope.js';
import { nameKey, refuse } from './sql/tree.js';
import { STRUCTURE_VIEWS } from './sql/vocabulary.js';
import { TableIndex } from './table-index.js';
import { Visibility } from './visibility.js';

/** Access under a policy that withholds something. */
export class RestrictedAccess implements Access {
  readonly structure: Structure;
  private readonly index: TableIndex;
  private readonly visibility: Visibility;
  private readonly isHidden: ReturnType<typeof columnMatcher>;
  private readonly isMasked: ReturnType<typeof columnMatcher>;

  constructor(
    private readonly database: Database,
    whole: Structure,
    private readonly policy: AccessPolicy,
  ) {
    this.index = new TableIndex(whole);
    this.visibility = new Visibility(this.index, database.connection.engine.lexicon, policy);
    this.structure = this.visibility.structure;
    this.isHidden = columnMatcher(policy.hiddenColumns);
    this.isMasked = columnMatcher(policy.maskedColumns);
  }

  async masked(table: Table): Promise<Set<string>> {
    const whole = this.wholeOf(table);
    await this.sample([whole]);
    return maskedOf(whole, this.lineage(this.policy.harmlessOnly));
  }

  knownMasked(table: Table): Set<string> {
    return maskedOf(this.wholeOf(table), this.lineage());
  }

  namesHidden(value: unknown): boolean {
    return this.visibility.namesHidden(value);
  }

  async vet(sql: string, purpose: 'rows' | 'plan'): Promise<Verdict> {
    assertReadOnly(sql, this.database.connection.engine.lexicon);
    // The first pass finds the tables that the statement reads, and refuses what it can with no row read.
    const read = new Set<Table>();
    this.trace(sql, purpose, read);
    await this.sample([...read]);
    const traces = this.trace(sql, purpose, read);
    if (this.policy.harmlessOnly && purpose === 'rows') this.trace(sql, purpose, read, true);
    const tests = {
      count: Math.max(...traces.map((trace) => trace.tests.count)),
      narrows: traces.some((trace) => trace.tests.narrows),
    };
    admitTests(this.policy, tests, purpose === 'plan' || traces.every(({ totals }) => totals) ? 'totals' : 'rows');
    // A view works on columns that the statement does not name.
    const readsView = [...read].some(({ kind }) => kind === 'view');
    return { touchesMasked: readsView || traces.some(({ usesMasked }) => usesMasked) };
  }

  private trace(sql: string, purpose: 'rows' | 'plan', read: Set<Table>, harmlessOnly = false): Trace[] {
    const visible = (parts: string[]): Table[] => {
      const tables = this.index.find(parts);
      if (!tables.every((table) => this.visibility.showsTable(table))) return [];
      for (const table of tables) read.add(table);
      return tables;
    };
    const base = this.lineage(harmlessOnly).surroundings(visible, false);
    const traces = traceQuery(sql, { ...base, relation: (parts) => base.relation(parts) ?? this.structureView(parts) });
    for (const { fields } of traces) {
      const masked = [...new Set(fields.filter(({ restriction }) => restriction).map(({ name }) => name ?? '*'))];
      if (masked.length > 0 && purpose === 'rows') {
        refuse(
          `The result would hold masked values: ${masked.join(', ')}. Leave these columns out, or count them. ` +
            'sample_rows and select_data show whole rows with such values masked.',
        );
      }
    }
    return traces;
  }

  /** The engine's own description of its tables would name the hidden ones, and quotes defaults and checks. */
  private structureView(parts: string[]): Relation | undefined {
    const name = parts.map(nameKey).join('.');
    const { engine, options } = this.database.connection;
    const hides = hidesAnything(this.policy) || hidesAnything({ values: 'full', scope: options.scope });
    const isKnown = STRUCTURE_VIEWS.has(name) || engine.lexicon.structureViews?.includes(name);
    return isKnown && !hides && this.policy.values !== 'none' ? { fields: [], open: true } : undefined;
  }

  wholeOf(table: Table): Table {
    return this.index.named(table.name).find((candidate) => tableId(candidate) === tableId(table)) ?? table;
  }

  /** Has the values judged: of a table itself, and for a view, of the tables beneath it. */
  private async sample(tables: Table[]): Promise<void> {
    if (this.policy.values !== 'masked') return;
    const judged = tables.flatMap((table) => {
      const reached = this.index.withAllBeneath(table);
      const readable = reached.filter((each) => each.kind !== 'view' && !each.unreadable);
      // A role may be granted a view and not its tables. Then the view's own rows are all there is to judge.
      const isCovered = table.kind === 'view' && reached.every((each) => !each.unreadable);
      return isCovered ? readable : [table, ...readable];
    });
    await Promise.all(judged.map((table) => this.database.sensitive.of(table))).catch((error) => {
      throw scrubbed(error, '');
    });
  }

  private lineage(harmlessOnly = false): Lineage {
    const { values } = this.policy;
    const sensitive = new Map<Table, Map<string, unknown>>();
    const own: OwnRestriction = (table, column) => {
      if (this.isHidden(table, column)) return 'hidden';
      if (values === 'none' || values === 'schema-only' || this.isMasked(table, column)) return 'masked';
      if (values === 'full') return undefined;
      if (!sensitive.has(table)) sensitive.set(table, this.database.sensitive.known(table));
      const isWithheld = harmlessOnly && this.database.sensitive.isWithheld(table, column);
      return isWithheld || sensitive.get(table)?.has(column) ? 'masked' : undefined;
    };
    return new Lineage(this.index, this.database.connection.engine.lexicon, own);
  }
}

function maskedOf(table: Table, lineage: Lineage): Set<string> {
  const masked = lineage.fieldsOf(table).filter(({ restriction }) => restriction === 'masked');
  return new Set(masked.map(({ name }) => name as string));
}
