import type { Environment } from '../../config/target.js';
import { StartError } from '../../domain/errors.js';
import type { Engine } from '../engine.js';
import { clickhouse } from './clickhouse/index.js';
import { duckdb, looseFiles } from './duckdb/index.js';
import { mssql } from './mssql/index.js';
import { mysql } from './mysql/index.js';
import { postgres } from './postgres/index.js';
import { sqlite } from './sqlite/index.js';
import { trino } from './trino/index.js';

/** In the order in which they are offered an address. SQLite takes any path, so it comes last. */
export const engines: readonly Engine[] = [postgres, mysql, mssql, clickhouse, trino, duckdb, looseFiles, sqlite];

export function engineNamed(name: string): Engine {
  const engine = engines.find((candidate) => candidate.name === name);
  if (!engine) throw new StartError(`This version knows no engine called "${name}". Upgrade dbdiscover.`);
  return engine;
}

export function engineFor(address: string, env: Environment = {}): Engine {
  const engine = engines.find((candidate) => candidate.accepts(address, env));
  if (engine) return engine;
  const examples = engines.map(({ example }) => example).join(', ');
  throw new StartError(`The database address is of no known kind. Use one like these: ${examples}.`);
}
