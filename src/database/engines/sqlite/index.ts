import type { Engine } from '../../engine.js';
import { isSqliteFile } from '../common/local-path.js';
import { acceptsAddress, pathOf } from './address.js';
import { sqliteDdl } from './ddl.js';
import { sqliteDialect } from './dialect.js';
import { connect } from './driver.js';
import { introspect } from './introspection.js';
import { sqliteLexicon } from './lexicon.js';
import { explain, explainWithIndex } from './plan.js';
import { SqliteRelay } from './relay.js';

export const sqlite: Engine = {
  name: 'sqlite',
  example: './shop.sqlite',
  dialect: sqliteDialect,
  ddl: sqliteDdl,
  lexicon: sqliteLexicon,
  relay: new SqliteRelay(),
  fingerprint: 'SELECT sqlite_version() AS version',
  accepts: acceptsAddress,
  pathOf,
  kindAt: (path) => (isSqliteFile(path) ? 'database' : undefined),
  connect,
  introspect,
  explain,
  explainWithIndex,
};
