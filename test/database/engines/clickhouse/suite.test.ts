import { describe } from 'vitest';
import { clickhouseDialect } from '../../../../src/database/engines/clickhouse/dialect.js';
import { clickhouseDatabase, hasClickHouse } from '../../../support/clickhouse.js';
import { openConnection } from '../../../support/databases.js';
import { engineSuite } from '../suite.js';
import { suiteStatements } from '../suite-data.js';

const script = suiteStatements(clickhouseDialect, {
  types: {
    key: 'Int32',
    integer: 'Nullable(Int32)',
    bigint: 'Nullable(Int64)',
    decimal: 'Nullable(Decimal(10, 2))',
    float: 'Nullable(Float64)',
    text: 'LowCardinality(Nullable(String))',
    date: 'Nullable(Date)',
    timestamp: 'Nullable(DateTime)',
  },
  tableSuffix: 'ENGINE = MergeTree ORDER BY tuple()',
}).join(';\n');
const slowQuery = 'SELECT sleep(2)';

describe.skipIf(!hasClickHouse)('ClickHouse', () => {
  engineSuite('an administrator', {
    open: async () => openConnection((await clickhouseDatabase(script)).url),
    slowQuery,
  });
  engineSuite('a user who can change no setting', {
    open: async () => openConnection((await clickhouseDatabase(script)).readerUrl),
    slowQuery,
  });
});
