import { beforeAll, describe, expect, it } from 'vitest';
import type { Connection } from '../../../../src/database/connection.js';
import type { Table } from '../../../../src/domain/structure.js';
import { sqliteFile } from '../../../support/cli.js';
import { openConnection } from '../../../support/databases.js';

const SCRIPT = `
  CREATE TABLE [check (me)] (
    id INTEGER PRIMARY KEY AUTOINCREMENT, -- CHECK (this is a comment)
    "it's" TEXT COLLATE nocase DEFAULT 'a,(b' CHECK ("it's" <> ')'),
    size DECIMAL(5, 2),
    CONSTRAINT positive CHECK (size > 0 AND size IN (1, 2))
  );
  CREATE TABLE pair (b INT, a INT, owner INT REFERENCES "CHECK (ME)" (ID), PRIMARY KEY (a, b));
  CREATE UNIQUE INDEX partly ON [check (me)] (size DESC, substr("it's", 1, 2), "it's" COLLATE BINARY) WHERE size > 1;
  CREATE TRIGGER watch AFTER UPDATE OF size ON [CHECK (me)] BEGIN DELETE FROM pair; END;
  CREATE TABLE size (n);
  CREATE VIEW both_of (x, y) AS SELECT a, size FROM (main.pair p, [check (me)]) WHERE a IN (SELECT 1) ORDER BY a, size;
  INSERT INTO [check (me)] (id, size) VALUES (41, 1), (42, 2);
  ANALYZE`;

describe('the structure of a SQLite file', () => {
  let connection: Connection;
  let tables: Record<string, Table>;
  beforeAll(async () => {
    connection = await openConnection(sqliteFile(SCRIPT));
    tables = Object.fromEntries((await connection.structure()).tables.map((table) => [table.name, table]));
  });

  it('holds what only the CREATE statements say', () => {
    expect(tables['check (me)']).toMatchObject({
      estimatedRows: 2,
      columns: [
        { autoIncrement: true, nullable: false, lastIssued: '42' },
        { collation: 'NOCASE' },
        { family: 'decimal' },
      ],
      checks: [{ expression: `"it's" <> ')'` }, { name: 'positive', expression: 'size > 0 AND size IN (1, 2)' }],
      triggers: [{ name: 'watch', event: 'AFTER UPDATE' }],
      indexes: [
        { name: 'rowid', columns: ['id'] },
        {
          columns: ['size', `substr("it's", 1, 2)`, "it's"],
          options: ['DESC', '', 'COLLATE BINARY'],
          predicate: 'size > 1',
        },
      ],
    });
  });

  it('gives keys in their own order and in the spelling of their tables', () => {
    expect(tables.pair).toMatchObject({
      primaryKey: ['a', 'b'],
      foreignKeys: [{ references: { table: 'check (me)', columns: ['id'] }, enforced: false }],
    });
  });

  it('does not take a column in a view for a table of that name', () => {
    expect(tables.both_of.dependsOn?.map(({ table }) => table)).toEqual(['pair', 'check (me)']);
  });

  it('shows the plan with an index that is never built', async () => {
    const sql = 'SELECT * FROM pair WHERE owner = 1';
    const after = await connection.explainWithIndex(sql, tables.pair, ['owner']);
    expect(after).toMatchObject({ fullScan: false, summary: expect.stringContaining('proposed_index') });
    expect(await connection.explain(sql)).toMatchObject({ fullScan: true, summary: 'SCAN pair' });
  });
});
