import type { Engine } from '../../engine.js';
import { acceptsAddress } from './address.js';
import { mysqlDdl } from './ddl.js';
import { mysqlDialect } from './dialect.js';
import { introspect } from './introspection.js';
import { mysqlLexicon } from './lexicon.js';
import { explain } from './plan.js';
import { MysqlRelay } from './relay.js';
import { workload } from './workload.js';

export const mysql: Engine = {
  name: 'mysql',
  example: 'mysql://user@host/shop',
  dialect: mysqlDialect,
  ddl: mysqlDdl,
  lexicon: mysqlLexicon,
  relay: new MysqlRelay(),
  fingerprint: 'SELECT COERCIBILITY(1) AS coercibility',
  accepts: acceptsAddress,
  connect: async (address, options) => (await import('./driver.js')).connect(address, options),
  introspect,
  explain,
  workload,
};
