import type { Copies, Grouping } from '../../../domain/copies.js';
import type { Evidence } from '../../../domain/evidence.js';
import { refOf } from '../../../domain/place.js';
import type { TableProfile } from '../../../domain/profile.js';
import { type Column, type Table, uniqueKeys } from '../../../domain/structure.js';
import type { ProbeContext } from '../../core/context.js';
import type { Sample } from '../../core/sample.js';
import type { TableKnowledge } from '../knowledge.js';
import { SOURCE } from '../ranked-rows.js';
import { areCopies, isRegular, standInBlock, timesLoaded } from './are-copies.js';
import { type CopiedParent, groupingOf, surplusSql } from './grouping.js';
import { isLoadStamp, isUnique, type Layout, layoutOf } from './layout.js';
import { measureRepeats, NO_REPEATS, type Repeats } from './repeats.js';
import { cannotRepeat, isTooBigToGroup, sliceOf } from './screen.js';
import { differentRows, traitsOf } from './traits.js';

export type Outcome =
  | { found: 'copies'; copies: Copies }
  | { found: 'rightful repeats'; evidence: Evidence }
  | { found: 'nothing'; evidence: Evidence }
  | { found: 'nothing in a slice' };

/** The search for copies in one table: the profile, then the sample, then a slice, and only then all the rows. */
export class CopySearch {
  private readonly layout: Layout;

  constructor(
    private readonly context: ProbeContext,
    private readonly table: Table,
    private readonly profile: TableProfile,
    private readonly knowledge: TableKnowledge,
  ) {
    this.layout = layoutOf(table, profile, knowledge);
  }

  /** Undefined for a table with no columns to compare, or with one that cannot be compared. */
  async run(copiedParents: (CopiedParent & { loads?: number })[]): Promise<Outcome | undefined> {
    const { context, table, profile, layout } = this;
    const { content } = layout;
    if (content.length === 0 || layout.unseen.content.length > 0) return undefined;
    const parents = copiedParents.filter(({ column }) => content.includes(column));
    const from = await context.data.from(table, SOURCE);
    const plain = groupingOf(context.dialect, from, content);
    const own = content.filter((column) => !parents.some((parent) => parent.column === column));
    if (own.length > 0 && cannotRepeat(table, profile, own)) return this.without(plain, NO_REPEATS);

    const sample = await context.data.sample(table);
    const repeats = await this.screenedRepeats(plain, sample, parents.length > 0);
    if (!repeats) return { found: 'nothing in a slice' };
    const reloadedParent = parents.some(({ loads }) => loads !== undefined);
    const copied = (reloadedParent && this.isReloaded(repeats)) || this.areCopiesStampsAside(repeats, sample);

    if (parents.length > 0) {
      const mapped = groupingOf(context.dialect, from, content, parents);
      const all = await measureRepeats(context, mapped, layout.surrogate);
      const explained = copied || repeats.surplus === 0 || this.isReloaded(all);
      if (all.surplus > repeats.surplus && explained) return this.copies(mapped, all, content, sample, parents);
    }
    if (copied) return this.copies(plain, repeats, content, sample);
    const canCompareStamps = layout.stamps.length > 0 && layout.unseen.stamps.length === 0;
    if (repeats.surplus === 0 || !canCompareStamps) return this.without(plain, repeats);
    return this.identicalRows(from, sample);
  }

  /** Rows that rightly differ in their stamps alone may still have copies that do not differ even there. */
  private async identicalRows(from: string, sample: Sample): Promise<Outcome> {
    const { context, layout } = this;
    const everything = [...layout.content, ...layout.stamps];
    const strict = groupingOf(context.dialect, from, everything);
    const identical = await this.screenedRepeats(strict, sample, true, everything);
    if (identical && this.looksCopied(identical, everything, sample))
      return this.copies(strict, identical, everything, sample);
    return this.without(strict, identical ?? NO_REPEATS);
  }

  /** Undefined when a slice stood in for the table and showed none. */
  private async screenedRepeats(
    grouping: Grouping,
    sample: Sample,
    suspected: boolean,
    columns = this.layout.content,
  ): Promise<Repeats | undefined> {
    const { context, table, profile, layout } = this;
    if (cannotRepeat(table, profile, columns)) return NO_REPEATS;
    if (sample.complete && differentRows(sample, columns) === sample.size) return NO_REPEATS;
    if (!suspected && isTooBigToGroup(context, profile)) {
      const slice = sliceOf(context, { table, profile, sample }, grouping, columns, layout.surrogate);
      if ((await measureRepeats(context, slice)).surplus === 0) return undefined;
    }
    return measureRepeats(context, grouping, layout.surrogate);
  }

  private get scannedRows(): number {
    return Math.round(this.profile.rows * (this.profile.sampledShare ?? 1));
  }

  private isReloaded(repeats: Repeats): boolean {
    return timesLoaded(repeats, this.scannedRows) !== undefined;
  }

  private looksCopied(repeats: Repeats, compared: Column[], sample: Sample): boolean {
    if (repeats.surplus === 0) return false;
    const traits = traitsOf(this.layout, compared, sample, this.profile, this.knowledge);
    return areCopies({ repeats, traits, rows: this.scannedRows, keyed: this.layout.surrogate !== undefined });
  }

  /** In a log, the time of writing is all that tells one event from the next, so it may not simply be set aside. */
  private areCopiesStampsAside(repeats: Repeats, sample: Sample): boolean {
    const { content, stamps, unseen } = this.layout;
    if (!this.looksCopied(repeats, content, sample)) return false;
    if ([...stamps, ...unseen.stamps].every(isLoadStamp)) return true;
    const { anchored } = traitsOf(this.layout, content, sample, this.profile, this.knowledge);
    return anchored && isRegular(repeats, this.scannedRows, 1);
  }

  private without(grouping: Grouping, { surplus }: Repeats): Outcome {
    const sampled = this.profile.sampledShare !== undefined;
    const evidence = { sql: surplusSql(this.context.dialect, grouping), value: surplus, ...(sampled && { sampled }) };
    return { found: surplus === 0 ? 'nothing' : 'rightful repeats', evidence };
  }

  /** A counter that no constraint guards may have been copied with its row. A delete by it would take the originals too. */
  private async neverRepeats(surrogate: Column): Promise<boolean> {
    const { context, table, profile, knowledge } = this;
    const { dialect, data } = context;
    const isKey = [knowledge.key, ...uniqueKeys(table)].some((key) => key.length === 1 && key[0] === surrogate.name);
    if (isKey || isUnique(profile, surrogate)) return true;
    const select = [`${dialect.count()} - ${dialect.countDistinct(dialect.comparable(surrogate))}`];
    const repeats = await data.evidence(dialect.select({ select, from: await data.from(table) }), [table]);
    return Number(repeats.value) === 0;
  }

  private async copies(
    found: Grouping,
    repeats: Repeats,
    compared: Column[],
    sample: Sample,
    parents: CopiedParent[] = [],
  ): Promise<Outcome> {
    const { context, table, layout } = this;
    const loads = timesLoaded(repeats, this.scannedRows);
    const { lines, labelled, identified } = traitsOf(layout, compared, sample, this.profile, this.knowledge);
    const grouping = lines && repeats.sizes.length > 1 ? { ...found, loads } : found;
    const setAside = [layout.surrogate, ...layout.stamps, ...layout.unseen.stamps].filter(
      (column) => column !== undefined,
    );
    const copies = {
      ...refOf(table),
      evidence: await context.data.evidence(surplusSql(context.dialect, grouping), [table]),
      grouping,
      compared: compared.map(({ name }) => name),
      setAside: setAside.filter((column) => !compared.includes(column)).map(({ name }) => name),
      surrogate: layout.surrogate && (await this.neverRepeats(layout.surrogate)) ? layout.surrogate.name : undefined,
      through: parents.map(({ column }) => column.name),
      loads: lines || repeats.sizes.length === 1 ? loads : undefined,
      inBlock: standInBlock(repeats, this.scannedRows),
      named: labelled || identified,
      identified,
    };
    return { found: 'copies', copies };
  }
}
