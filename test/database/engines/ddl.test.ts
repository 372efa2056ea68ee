import { describe, expect, it } from 'vitest';
import type { DdlResult } from '../../../src/database/ddl.js';
import type { Remedy } from '../../../src/domain/finding.js';
import { columnOf, type Table, uniqueKeys } from '../../../src/domain/structure.js';
import {
  hasMariadb,
  mysqlDatabase,
  openConnection,
  postgresDatabase,
  type TestDatabase,
  testEngines,
} from '../../support/databases.js';

const LONG = 'a_name_that_is_nearly_as_long_as_any_engine_allows_for_one';
const SCRIPT = `
  CREATE TABLE owner (id integer PRIMARY KEY);
  CREATE TABLE pet (id integer NOT NULL, owner_id integer, tag varchar(10) DEFAULT 'it''s', story text, age smallint,
                    ${LONG}_a integer, ${LONG}_b integer);
  CREATE INDEX pet_age ON pet (age);
  INSERT INTO owner VALUES (1);
  INSERT INTO pet (id, owner_id, tag, age) VALUES (1, 1, 'a', 3), (2, 9, 'b', 4), (3, 1, 'N/A', 5)`;

/** Applies fixes to a database, and reads its structure afresh each time. */
async function workshop(database: TestDatabase, name: string) {
  const connection = await openConnection(database.url);
  const table = async () => {
    connection.forgetStructure();
    return (await connection.structure()).tables.find((candidate) => candidate.name === name) as Table;
  };
  const apply = async (result: DdlResult) => {
    if ('sql' in result) for (const statement of result.sql.split('\n')) await database.run(statement);
    return result;
  };
  const { ddl } = connection.engine;
  const write = async (remedy: Remedy) =>
    ddl.remedy({ ...(await table()), among: (await connection.structure()).tables }, remedy);
  return {
    table,
    write,
    fix: async (remedy: Remedy) => apply(await write(remedy)),
    comment: async (column: string | undefined, text: string) => apply(ddl.comment(await table(), column, text)),
  };
}

describe.each(testEngines)('fixes for $engine', ({ engine, create }) => {
  it('add and drop indexes, under names that fit and differ', async () => {
    const { table, fix } = await workshop(await create(SCRIPT), 'pet');
    const wanted = [[`${LONG}_a`], [`${LONG}_b`], ['story', 'age']];
    for (const columns of wanted) await fix({ action: 'create-index', columns });
    await fix({ action: 'drop-index', name: 'pet_age' });
    await fix({ action: 'add-unique', columns: ['tag'] });
    expect((await table()).indexes.map(({ columns }) => columns).sort()).toEqual([...wanted, ['tag']]);
    expect(uniqueKeys(await table())).toEqual([['tag']]);
  });

  it('name an index plainly, unless the name is taken', async () => {
    const { fix } = await workshop(await create(`${SCRIPT}; CREATE INDEX pet_tag_idx ON pet (id)`), 'pet');
    const indexOn = (column: string) => fix({ action: 'create-index', columns: [column] });
    expect(await indexOn('owner_id')).toEqual({ sql: expect.stringMatching(/\bpet_owner_id_idx\b/) });
    expect(await indexOn('tag')).toEqual({ sql: expect.stringMatching(/\bpet_tag_idx_\w{6}\b/) });
  });

  it('give no two indexes of a schema one name', async () => {
    const database = await create('CREATE TABLE pet (tag_id integer); CREATE TABLE pet_tag (id integer)');
    const [pet, tag] = [await workshop(database, 'pet'), await workshop(database, 'pet_tag')];
    const written = [
      await pet.write({ action: 'create-index', columns: ['tag_id'] }),
      await tag.write({ action: 'create-index', columns: ['id'] }),
    ];
    for (const result of written) await database.run('sql' in result ? result.sql : result.unsupported);
    expect(new Set([...(await pet.table()).indexes, ...(await tag.table()).indexes].map(({ name }) => name)).size).toBe(
      2,
    );
  });

  it('say why a table or a type can have no index', async () => {
    const script = {
      sqlite: 'CREATE VIRTUAL TABLE pet USING fts5(story)',
      postgres: 'CREATE TABLE pet (story json)',
      mysql: 'CREATE TABLE pet (story int NOT NULL) ENGINE = CSV',
    }[engine];
    const { fix } = await workshop(await create(script), 'pet');
    expect(await fix({ action: 'create-index', columns: ['story'] })).toEqual({ unsupported: expect.any(String) });
  });

  it('change rows, and add constraints or say why not', async () => {
    const database = await create(SCRIPT);
    const { table, fix } = await workshop(database, 'pet');
    await fix({ action: 'delete-rows', where: 'owner_id = 9' });
    await fix({ action: 'update-rows', column: 'tag', value: 'NULL', where: "tag = 'N/A'" });
    expect(await database.run('SELECT tag FROM pet ORDER BY id')).toEqual([['a'], [null]]);

    const references = { schema: (await table()).schema, table: 'owner', columns: ['id'] };
    const results = [
      await fix({ action: 'add-primary-key', columns: ['id'] }),
      await fix({ action: 'add-foreign-key', columns: ['owner_id'], references }),
      await fix({ action: 'add-check', columns: ['age'], condition: 'age >= 0' }),
      await fix({ action: 'add-check', columns: ['age'], condition: 'age < 99' }),
      await fix({ action: 'change-type', column: 'age', type: 'bigint' }),
    ];
    if (engine === 'sqlite') {
      expect(results).toEqual(Array(5).fill({ unsupported: expect.stringContaining('rebuilt') }));
      return;
    }
    const after = await table();
    expect(after).toMatchObject({ primaryKey: ['id'], foreignKeys: [{ references }], checks: [{}, {}] });
    expect(columnOf(after, 'age').type).toMatch(/^bigint/);
  });

  it('set comments, where there are any, and leave the rest of a column as it was', async () => {
    const { table, comment } = await workshop(await create(SCRIPT), 'pet');
    const before = columnOf(await table(), 'tag');
    const text = "What's on the collar \\ 大";
    const result = await comment(undefined, text);
    expect('unsupported' in result).toBe(engine === 'sqlite');
    if (engine === 'sqlite') return;
    await comment('tag', text);
    expect((await table()).comment).toBe(text);
    expect(columnOf(await table(), 'tag')).toEqual({ ...before, comment: text });
  });
});

it('builds without blocking writers on PostgreSQL, and plainly on a partitioned table', async () => {
  const database = await postgresDatabase(`${SCRIPT};
    CREATE TABLE visit (id int, day date) PARTITION BY RANGE (day); CREATE TABLE visit_all PARTITION OF visit DEFAULT`);
  const pet = await workshop(database, 'pet');
  expect(await pet.fix({ action: 'create-index', columns: ['id'] })).toEqual({
    sql: expect.stringContaining('CONCURRENTLY'),
  });
  expect(await pet.fix({ action: 'add-check', columns: ['id'], condition: 'id > 0' })).toEqual({
    sql: expect.stringMatching(/NOT VALID;\n.*VALIDATE CONSTRAINT/),
  });
  const visit = await workshop(database, 'visit');
  await visit.fix({ action: 'create-index', columns: ['id'] });
  await visit.fix({ action: 'add-primary-key', columns: ['id', 'day'] });
  expect((await visit.table()).indexes).toHaveLength(2);
  expect(await visit.fix({ action: 'add-unique', columns: ['id'] })).toHaveProperty('unsupported');
});

it.skipIf(!hasMariadb)('writes nothing for MySQL that would lose part of a definition or of a key', async () => {
  const script =
    'CREATE TABLE note (body text, seen timestamp DEFAULT now() ON UPDATE now(), stars int CHECK (stars > 0))';
  const { fix, comment } = await workshop(await mysqlDatabase(script), 'note');
  expect(await comment('seen', 'x')).toHaveProperty('unsupported');
  expect(await comment('stars', 'x')).toHaveProperty('unsupported');
  expect(await fix({ action: 'add-unique', columns: ['body'] })).toHaveProperty('unsupported');
});
