import type { FileSettings } from '../config/files.js';
import type { Limits } from '../config/limits.js';
import type { Environment } from '../config/target.js';
import type { User } from '../domain/impact.js';
import type { Side } from '../domain/place.js';
import type { Structure, Table } from '../domain/structure.js';
import type { QueryResult } from '../domain/value.js';
import type { Plan, Search, Workload } from '../domain/workload.js';
import type { Ddl } from './ddl.js';
import type { Dialect } from './dialect.js';
import type { Driver, Statement } from './driver.js';
import type { Relay } from './relay.js';
import type { Scope } from './scope.js';
import type { Lexicon } from './sql/lexicon.js';
import type { LockTable } from './throttle.js';

/** Runs one of an engine's own statements and returns all its rows. It may lead to another MCP server. */
export type Read = (sql: string, around?: Statement['around']) => Promise<QueryResult>;

export interface ConnectOptions {
  limits: Limits;
  env: Environment;
  files?: FileSettings;
  /** Where tables have to be loaded before they are read, no others are. */
  scope?: Scope;
  /** No row will be asked for, so none need be loaded. */
  schemaOnly?: boolean;
}

/** A database in one file, or loose files of data. */
export type PathKind = 'database' | 'files';

/** A recorded statement, whose values are placeholders, and the indexes to plan it with. */
export interface PlanRequest {
  sql: string;
  /** How many a call returns. */
  rows: number;
  indexes: (Side & { search?: Search })[];
}

export interface Engine {
  readonly name: string;
  /** An address of this engine, for messages that show the choices. */
  readonly example: string;
  readonly dialect: Dialect;
  readonly ddl: Ddl;
  readonly lexicon: Lexicon;
  /** How values survive the trip through another MCP server. */
  readonly relay: Relay;
  /** A statement that succeeds on this engine alone, to tell what stands behind another MCP server. */
  readonly fingerprint: string;
  accepts(address: string, env?: Environment): boolean;
  /** Where its addresses are paths: the one that this address names, whether or not it exists. */
  pathOf?(address: string, env: Environment): string;
  /** What lies at this path, if it is plainly this engine's to read. */
  kindAt?(path: string): PathKind | undefined;
  /** Loads the client library and proves the connection, or throws a StartError. */
  connect(address: string, options: ConnectOptions): Promise<Driver>;
  /**
   * Reads the structure in a fixed number of statements, and no rows of the user's. With no `schemas`, it covers the
   * database's own. `Structure.schemas` lists all that could have been named, the system's aside.
   */
  introspect(read: Read, schemas: string[]): Promise<Structure>;
  /** Where they take a statement for each table: the table with its statistics. Asked only of those in scope. */
  withStatistics?(read: Read, table: Table): Promise<Table>;
  /** Where a statement takes a lock on each part of a table, from a supply that can run out. */
  lockTable?(read: Read, structure: Structure): Promise<LockTable | undefined>;
  /** The estimated plan. Nothing is executed. */
  explain(read: Read, sql: string): Promise<Plan>;
  /** The plan if this index existed, or undefined when that cannot be had without a write. */
  explainWithIndex?(read: Read, sql: string, table: Table, columns: string[]): Promise<Plan | undefined>;
  /** Undefined when it cannot be planned without its values, or the indexes cannot be tried without a write. */
  explainRecorded?(read: Read, request: PlanRequest): Promise<Plan | undefined>;
  workload?(read: Read): Promise<Workload>;
  /** What the engine's own catalog says depends on a table, or on one column of it. */
  dependents?(read: Read, table: Table, column?: string): Promise<User[]>;
}
