import type { Engine } from '../../engine.js';
import { acceptsAddress } from './address.js';
import { clickhouseDdl } from './ddl.js';
import { clickhouseDialect } from './dialect.js';
import { connect } from './driver.js';
import { introspect } from './introspection.js';
import { clickhouseLexicon } from './lexicon.js';
import { explain } from './plan.js';
import { ClickHouseRelay } from './relay.js';
import { workload } from './workload.js';

export const clickhouse: Engine = {
  name: 'clickhouse',
  example: 'clickhouse://user:password@host:8123/shop',
  dialect: clickhouseDialect,
  ddl: clickhouseDdl,
  lexicon: clickhouseLexicon,
  relay: new ClickHouseRelay(),
  fingerprint: 'SELECT toTypeName(toUInt8(1)) AS name',
  accepts: acceptsAddress,
  connect,
  introspect,
  explain,
  workload,
};
