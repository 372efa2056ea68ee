import type { Engine } from '../../engine.js';
import { acceptsAddress } from './address.js';
import { trinoDdl } from './ddl.js';
import { trinoDialect } from './dialect.js';
import { connect } from './driver.js';
import { introspect } from './introspection.js';
import { trinoLexicon } from './lexicon.js';
import { explain } from './plan.js';
import { TrinoRelay } from './relay.js';
import { withStatistics } from './statistics.js';

export const trino: Engine = {
  name: 'trino',
  example: 'trino://user@host:8080/catalog/schema',
  dialect: trinoDialect,
  ddl: trinoDdl,
  lexicon: trinoLexicon,
  relay: new TrinoRelay(),
  fingerprint: 'SELECT from_big_endian_64(to_big_endian_64(1)) AS one',
  accepts: acceptsAddress,
  connect,
  introspect,
  withStatistics,
  explain,
};
