import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import { type TableLike, tableId } from '../../domain/place.js';
import type { QueryResult } from '../../domain/value.js';

/** With their rows' overhead, about 80 MB: all of a thousand small tables, or of two dozen big ones. */
const RESIDENT_CELLS = 2_500_000;

/** Room for the tables that the agents are working on at the moment. Any that stay longer are dear to collect. */
const PASSING = { cells: 500_000, tables: 32 };

/** Compressed, this holds about ten thousand small tables. Unpacking one costs far less than reading it again. */
const PACKED_BYTES = 128_000_000;

/** Where so many more are packed, the samples that stay unpacked save too little for their memory. */
const MOST_PACKED_PER_RESIDENT = 3;

/** Text of this length takes the memory of one more cell. */
const CHARACTERS_PER_CELL = 32;

function weigh({ rows, columns }: QueryResult): number {
  let characters = 0;
  for (const row of rows) {
    for (const cell of row) if (typeof cell === 'string') characters += cell.length;
  }
  return 1 + rows.length * columns.length + characters / CHARACTERS_PER_CELL;
}

function pack(sample: QueryResult): Uint8Array {
  // The copy lets go of the larger buffer that zlib wrote into.
  return new Uint8Array(deflateRawSync(JSON.stringify(sample), { level: constants.Z_BEST_SPEED }));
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
 * sample just before its next use. The first to come stay, and the rest pass through a smaller shelf, behind which
 * they are kept compressed while there is room.
 */
export class SampleCache {
  private resident = new Shelf();
  private passing = new Shelf();
  private readonly packed = new Map<string, Uint8Array>();
  private packedBytes = 0;

  get(table: TableLike): QueryResult | undefined {
    const id = tableId(table);
    const ready = this.resident.samples.get(id) ?? this.passing.samples.get(id);
    if (ready) return ready.sample;
    const packed = this.packed.get(id);
    if (!packed) return undefined;
    const sample: QueryResult = JSON.parse(inflateRawSync(packed).toString());
    this.pass(id, sample, weigh(sample));
    return sample;
  }

  set(table: TableLike, sample: QueryResult): void {
    this.forget(table);
    const cells = weigh(sample);
    const savesLittle = this.packed.size > this.resident.samples.size * MOST_PACKED_PER_RESIDENT;
    if (savesLittle) this.emptyResident();
    if (!savesLittle && this.resident.cells + cells <= RESIDENT_CELLS) this.resident.add(tableId(table), sample, cells);
    else this.pass(tableId(table), sample, cells);
  }

  /** Forgets one table, or all of them. */
  forget(table?: TableLike): void {
    if (table) {
      const id = tableId(table);
      this.resident.remove(id);
      this.passing.remove(id);
      this.packedBytes -= this.packed.get(id)?.length ?? 0;
      this.packed.delete(id);
    } else {
      this.resident = new Shelf();
      this.passing = new Shelf();
      this.packed.clear();
      this.packedBytes = 0;
    }
  }

  private pass(id: string, sample: QueryResult, cells: number): void {
    for (const [oldest, leaving] of this.passing.samples) {
      if (this.passing.cells + cells <= PASSING.cells && this.passing.samples.size < PASSING.tables) break;
      this.passing.remove(oldest);
      this.keepPacked(oldest, leaving.sample);
    }
    this.passing.add(id, sample, cells);
  }

  private emptyResident(): void {
    for (const [id, { sample }] of this.resident.samples) if (this.keepPacked(id, sample)) this.resident.remove(id);
  }

  /** False when there is no room. */
  private keepPacked(id: string, sample: QueryResult): boolean {
    if (this.packed.has(id)) return true;
    if (this.packedBytes >= PACKED_BYTES) return false;
    const packed = pack(sample);
    this.packed.set(id, packed);
    this.packedBytes += packed.length;
    return true;
  }
}
