import { expect, it, vi } from 'vitest';
import { mssql } from '../../../../src/database/engines/mssql/index.js';
import { createDemoShop } from '../../../../src/demo/shop.js';
import { scratch } from '../../../support/cli.js';
import { openConnection } from '../../../support/databases.js';
import { discoverAt } from '../../../support/discover.js';
import { stripKeys, verdictsOf } from '../same-data.js';
import { grouped, semanticErrors, syntaxErrors } from './grammar.js';
import { driverOverSqlite } from './over-sqlite.js';

it('sends only sound T-SQL in a whole discovery', async () => {
  const path = stripKeys(await createDemoShop(scratch()));
  const structure = await (await openConnection(path)).structure();
  const sent: string[] = [];
  vi.spyOn(mssql, 'connect').mockResolvedValue(driverOverSqlite(path, sent));
  vi.spyOn(mssql, 'introspect').mockResolvedValue({ ...structure, engine: 'mssql' });
  vi.spyOn(mssql, 'workload').mockResolvedValue({
    statements: [],
    indexUsage: [],
    suggestedIndexes: [],
    unavailable: [],
  });

  const discovery = await discoverAt('mssql://reader@localhost/shop');
  // The same verdicts show that every probe went all its way.
  expect(verdictsOf(discovery)).toEqual(verdictsOf(await discoverAt(path)));
  const evidence = [...discovery.findings, ...discovery.hypotheses].flatMap((claim) => claim.evidence?.sql ?? []);
  expect(evidence.length).toBeGreaterThan(10);
  for (const sql of new Set([...sent, ...evidence])) {
    expect([sql, syntaxErrors(sql), semanticErrors(grouped(sql))]).toEqual([sql, [], []]);
  }
  for (const { fix } of discovery.findings) expect([fix, fix ? syntaxErrors(fix) : []]).toEqual([fix, []]);
});
