import { duckdbDialect } from '../../../../src/database/engines/duckdb/dialect.js';
import { openConnection } from '../../../support/databases.js';
import { duckdbDatabase } from '../../../support/duckdb.js';
import { engineSuite } from '../suite.js';
import { suiteStatements } from '../suite-data.js';

engineSuite('DuckDB', {
  open: async () => openConnection((await duckdbDatabase(suiteStatements(duckdbDialect).join(';\n'))).url),
  slowQuery: 'SELECT sum(a.id + b.id + c.id) FROM reading a CROSS JOIN reading b CROSS JOIN reading c',
});
