import { randomBytes } from 'node:crypto';
import mssql from 'mssql';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parseAddress } from '../../../../src/database/engines/mssql/address.js';
import { mssqlDialect } from '../../../../src/database/engines/mssql/dialect.js';
import { openConnection, openDriver } from '../../../support/databases.js';
import { discoverAt, tableNamed } from '../../../support/discover.js';
import { engineSuite } from '../suite.js';
import { suiteStatements } from '../suite-data.js';

/** An administrator's URL with no database, to a server on which the tests may create and drop their own. */
const SERVER = process.env.DBDISCOVER_TEST_MSSQL_URL;
if (!SERVER)
  process.stderr.write('\n*** SKIPPING the tests on a real SQL Server: DBDISCOVER_TEST_MSSQL_URL is not set. ***\n');

const AWKWARD = [
  `CREATE TABLE Old (Id int IDENTITY PRIMARY KEY, Amount int, Notes text, Wide ntext, Picture image, Doc xml,
    Stamp timestamp, Flag bit, Cost money, Guid uniqueidentifier, Seen datetimeoffset, Place geography)`,
  `INSERT INTO Old (Amount, Notes, Wide, Picture, Doc, Flag, Cost, Guid, Seen) VALUES
    (2000000000, 'a', N'大', 0x00, '<a/>', 1, 1.2345, NEWID(), '2024-03-31 02:30 +02:00'),
    (2000000001, 'a', N'b', 0x01, '<b/>', 0, 2, NEWID(), NULL)`,
  "EXEC sys.sp_addextendedproperty N'MS_Description', N'Kept for audits', N'SCHEMA', N'dbo', N'TABLE', N'Old'",
];

describe.skipIf(!SERVER)('a real SQL Server', () => {
  const made: string[] = [];
  let admin: mssql.ConnectionPool;
  const connect = (url: string) => new mssql.ConnectionPool(parseAddress(url, {}).config).connect();
  beforeAll(async () => {
    admin = await connect(SERVER as string);
  });
  afterAll(async () => {
    for (const name of made) {
      await admin.batch(`ALTER DATABASE ${name} SET SINGLE_USER WITH ROLLBACK IMMEDIATE; DROP DATABASE ${name}`);
    }
    await admin.close();
  });

  /** Its collation makes names case-sensitive, those of the catalog too. */
  async function create(statements: string[]) {
    const name = `test_${randomBytes(5).toString('hex')}`;
    await admin.batch(`CREATE DATABASE ${name} COLLATE Latin1_General_100_CS_AS`);
    made.push(name);
    const url = `${SERVER}${SERVER?.includes('?') ? '&' : '?'}database=${name}`;
    const owner = await connect(url);
    for (const statement of statements) await owner.batch(statement);
    await owner.close();
    return url;
  }

  const types = { text: 'nvarchar(40)', timestamp: 'datetime2' };
  engineSuite('mssql', {
    open: async () => openConnection(await create(suiteStatements(mssqlDialect, { types }))),
    slowQuery:
      'SELECT sum(CAST(a.id AS bigint) * b.id % c.id) FROM reading a CROSS JOIN reading b CROSS JOIN reading c',
    padsText: true,
  });

  it('profiles the types that cannot be compared, and reads descriptions and the workload', async () => {
    const url = await create(AWKWARD);
    const discovery = await discoverAt(url);
    expect(discovery.skipped).toEqual([]);
    const table = tableNamed(discovery, 'Old');
    expect(table).toMatchObject({ rows: 2, comment: 'Kept for audits' });
    expect(table.columns.slice(1, 3)).toMatchObject([
      { profile: { mean: 2_000_000_000.5 } },
      { profile: { distinct: 1 } },
    ]);
    expect((await (await openConnection(url)).workload()).unavailable).toEqual([]);
  });

  it('rolls back a write that no guard stopped', async () => {
    const driver = await openDriver(await create(AWKWARD));
    const run = (sql: string) => driver.query({ sql, maxRows: 9, timeoutMs: 5000 });
    await run('SELECT 1 DELETE FROM Old');
    expect((await run('SELECT COUNT(*) FROM Old')).rows).toEqual([[2]]);
  });
});
