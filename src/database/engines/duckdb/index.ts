import type { Engine } from '../../engine.js';
import { isDuckdbFile, namesDuckdb, offeredPath, pathOf } from './address.js';
import { duckdbDdl } from './ddl.js';
import { duckdbDialect, filesDialect } from './dialect.js';
import { holdsData, isForFiles } from './files/kinds.js';
import { introspect } from './introspection.js';
import { duckdbLexicon } from './lexicon.js';
import { explain } from './plan.js';
import { DuckdbRelay } from './relay.js';

/** A DuckDB database. */
export const duckdb: Engine = {
  name: 'duckdb',
  example: './shop.duckdb',
  dialect: duckdbDialect,
  ddl: duckdbDdl,
  lexicon: duckdbLexicon,
  relay: new DuckdbRelay(),
  fingerprint: 'SELECT list_position([1, 2], 2) AS position',
  accepts(address, env = {}) {
    const path = offeredPath(address, env);
    return path !== undefined && (isDuckdbFile(path) || (namesDuckdb(address) && !isForFiles(path)));
  },
  pathOf,
  kindAt: (path) => (isDuckdbFile(path) ? 'database' : undefined),
  connect: async (address, options) => (await import('./driver.js')).connect(address, options),
  introspect,
  explain,
};

/** The same engine over loose files, which can declare nothing. Its driver knows their structure. */
export const looseFiles: Engine = {
  ...duckdb,
  example: './exports',
  dialect: filesDialect,
  accepts(address, env = {}) {
    const path = offeredPath(address, env);
    return path !== undefined && isForFiles(path);
  },
  kindAt: (path) => (holdsData(path) ? 'files' : undefined),
  connect: async (address, options) => (await import('./files/driver.js')).connect(address, options),
};
