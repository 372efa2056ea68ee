import { beforeAll, describe } from 'vitest';
import { trinoDialect } from '../../../../src/database/engines/trino/dialect.js';
import { openConnection } from '../../../support/databases.js';
import { hasTrino, TRINO_START_MS, trinoSchema } from '../../../support/trino.js';
import { engineSuite } from '../suite.js';
import { suiteStatements } from '../suite-data.js';

/** Trino turns no text into a date or a number of its own accord. */
function withTypedLiterals(sql: string) {
  return sql
    .replace(/'(\d{4}-\d\d-\d\d)', '([\d-]+ [\d:]+)'/g, "DATE '$1', TIMESTAMP '$2'")
    .replace(/'(\d{19})'/g, '$1');
}

describe.skipIf(!hasTrino)('Trino', () => {
  let url: string;
  beforeAll(async () => {
    const statements = suiteStatements(trinoDialect, { types: { key: 'integer' } });
    ({ url } = await trinoSchema(statements.map(withTypedLiterals)));
  }, TRINO_START_MS);

  engineSuite('a coordinator and a worker', {
    open: () => openConnection(url),
    allNullable: true,
    slowQuery: 'SELECT max(comment) FROM tpch.sf100.lineitem',
  });
});
