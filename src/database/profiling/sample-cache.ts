import { type TableLike, tableId } from '../../domain/place.js';
import type { QueryResult } from '../../domain/value.js';

/** With their rows' overhead, about 80 MB: all of a thousand small tables, or of two dozen big ones. */
const RESIDENT_CELLS = 2_500_000;

/** Room for the tables that the agents are working on at the moment. */
const PASSING_CELLS = 500_000;

/** Text of this length takes the memory of one more cell. */
const CHARACTERS_PER_CELL = 32;

function weigh({ rows, columns }: QueryResult): number {
  let characters = 0;
  for (const row of rows) {
    for (const cell of row) if (typeof cell === 'string') characters += cell.length;
  }
  return 1 + rows.length * columns.length + characters / CHARACTERS_PER_CELL;
}

class Shelf {
  readonly samples = new Map<string, { sample: QueryResult; cells: number }>();
  cells = 0;

  add(id: string, sample: QueryResult, cells: number): void {
    this.samples.set(id, { sample, cells });
    this.cells += cells;
  }

  remove(id: string): void {
    this.cells -= this.samples.get(id)?.cells ?? 0;
    this.samples.delete(id);
  }
}

/**
 * Samples, bounded by their cells. Agents sweep over all the tables in turn, so dropping the oldest would drop each
 * sample just before its next use. The first to come stay for good, and the rest pass through a smaller shelf.
 */
export class SampleCache {
  private resident = new Shelf();
  private passing = new Shelf();

  get(table: TableLike): QueryResult | undefined {
    const id = tableId(table);
    return (this.resident.samples.get(id) ?? this.passing.samples.get(id))?.sample;
  }

  set(table: TableLike, sample: QueryResult): void {
    this.forget(table);
    const cells = weigh(sample);
    if (this.resident.cells + cells <= RESIDENT_CELLS) {
      this.resident.add(tableId(table), sample, cells);
      return;
    }
    for (const oldest of this.passing.samples.keys()) {
      if (this.passing.cells + cells <= PASSING_CELLS) break;
      this.passing.remove(oldest);
    }
    this.passing.add(tableId(table), sample, cells);
  }

  /** Forgets one table, or all of them. */
  forget(table?: TableLike): void {
    if (table) {
      this.resident.remove(tableId(table));
      this.passing.remove(tableId(table));
    } else {
      this.resident = new Shelf();
      this.passing = new Shelf();
    }
  }
}
