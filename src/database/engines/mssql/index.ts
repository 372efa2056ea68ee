import type { Engine } from '../../engine.js';
import { acceptsAddress } from './address.js';
import { mssqlDdl } from './ddl.js';
import { mssqlDialect } from './dialect.js';
import { connect } from './driver.js';
import { introspect } from './introspection.js';
import { mssqlLexicon } from './lexicon.js';
import { explain } from './plan.js';
import { MssqlRelay } from './relay.js';
import { workload } from './workload.js';

export const mssql: Engine = {
  name: 'mssql',
  example: 'mssql://user:password@host:1433/shop',
  dialect: mssqlDialect,
  ddl: mssqlDdl,
  lexicon: mssqlLexicon,
  relay: new MssqlRelay(),
  fingerprint: 'SELECT DB_NAME() AS name, @@TRANCOUNT AS transactions',
  accepts: acceptsAddress,
  connect,
  introspect,
  explain,
  workload,
};
