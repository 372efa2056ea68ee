// The part of @duckdb/node-api that we use. It is typed here, so that the project builds where the package is missing.
import { messageOf, StartError } from '../../../domain/errors.js';
import type { Cell } from '../../../domain/value.js';

const PACKAGE = '@duckdb/node-api';

export interface NativeResult {
  readonly columnCount: number;
  columnNames(): string[];
  columnTypeId(index: number): number;
  fetchChunk(): Promise<{ rowCount: number; getRows(): unknown[][] } | null>;
  closeSync(): void;
}

interface NativeStatement {
  readonly statementType: number;
  bind(values: (Cell | bigint)[]): void;
  stream(): Promise<NativeResult>;
  destroySync(): void;
}

export interface NativeConnection {
  run(sql: string): Promise<unknown>;
  /** Refuses text of more than one statement. */
  prepare(sql: string): Promise<NativeStatement>;
  interrupt(): void;
  closeSync(): void;
}

export interface NativeInstance {
  connect(): Promise<NativeConnection>;
  closeSync(): void;
}

export interface Library {
  DuckDBInstance: { create(path: string, settings: Record<string, string>): Promise<NativeInstance> };
  /** Enums, which also give the name of each number. */
  DuckDBTypeId: Record<number, string>;
  StatementType: Record<number, string>;
  timestampValue(micros: bigint): object;
  version(): string;
}

export async function loadLibrary(): Promise<Library> {
  try {
    return await import(PACKAGE);
  } catch (error) {
    throw new StartError(
      `Files and DuckDB databases are read with the optional package ${PACKAGE}, which is not installed or does not ` +
        `run here (${messageOf(error).split('\n')[0]}). Install dbdiscover again with --include=optional. ` +
        'Every other kind of database works without it.',
    );
  }
}
