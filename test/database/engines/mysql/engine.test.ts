import mysql from 'mysql2/promise';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { parseAddress } from '../../../../src/database/engines/mysql/address.js';
import { serverOf } from '../../../../src/database/engines/mysql/server.js';
import type { Structure, Table } from '../../../../src/domain/structure.js';
import {
  hasMariadb,
  mysqlDatabase,
  openConnection,
  type ServerDatabase,
  sharedServer,
} from '../../../support/databases.js';

const USER = 'engine_reader';
const PASSWORD = 'p@ss/w#rd';

const SCRIPT = `
  CREATE TABLE customer (id smallint unsigned AUTO_INCREMENT PRIMARY KEY, name varchar(9) DEFAULT 'none', pay int);
  CREATE TABLE ticket (
    id int PRIMARY KEY, customer_id smallint unsigned, note text COMMENT 'Free text', facts json, ratio float, flags bit(9),
    twice int AS (id * 2), KEY ticket_note (note(10)), FOREIGN KEY (customer_id) REFERENCES customer (ID));
  CREATE TABLE log (id int) PARTITION BY HASH (id) PARTITIONS 3;
  CREATE TABLE inbox (id int);
  CREATE SEQUENCE counter;
  CREATE TRIGGER touched BEFORE UPDATE ON ticket FOR EACH ROW SET NEW.note = '';
  CREATE FUNCTION wipe() RETURNS int BEGIN DELETE FROM ticket; RETURN 1; END;
  INSERT INTO customer (name) VALUES ('a'), ('b');
  INSERT INTO ticket (id, customer_id, facts, ratio, flags) VALUES (1, 1, '{"a": 1}', 1.1, b'100000001');
  CREATE USER ${USER} IDENTIFIED BY '${PASSWORD}';
  GRANT SELECT ON ticket TO ${USER};
  GRANT SELECT (id, name), UPDATE (pay) ON customer TO ${USER};
  GRANT INSERT ON inbox TO ${USER}`;

function named({ tables }: Structure, name: string) {
  return tables.find((table) => table.name === name) as Table;
}

describe.skipIf(!hasMariadb)('MariaDB', () => {
  let database: ServerDatabase;
  beforeAll(async () => {
    database = await mysqlDatabase(SCRIPT);
  });

  it('describes counters, keys, prefixes, JSON, partitions, triggers and routines', async () => {
    const structure = await (await openConnection(database.url)).structure();
    expect(structure).toMatchObject({ name: database.name, routines: [{ name: 'wipe', kind: 'function' }] });
    expect(structure.tables.map(({ name }) => name)).toEqual(['customer', 'inbox', 'log', 'ticket']);
    expect(named(structure, 'customer').columns).toMatchObject([
      { lastIssued: '2', largest: '65535' },
      { default: "'none'" },
      {},
    ]);
    expect(named(structure, 'log').traits).toMatchObject({ 'partition key': 'HASH (`id`)', partitions: '3' });
    expect(named(structure, 'ticket')).toMatchObject({
      columns: [{}, {}, { comment: 'Free text' }, { family: 'json' }, {}, { family: 'integer' }, { generated: true }],
      foreignKeys: [{ references: { table: 'customer', columns: ['id'] }, enforced: false }],
      indexes: [
        { name: 'customer_id', backsConstraint: true },
        { name: 'PRIMARY' },
        { options: ['(10)'], backsConstraint: false },
      ],
      triggers: [{ name: 'touched', event: 'BEFORE UPDATE' }],
    });
  });

  it('shows a limited account its keys, and says what it cannot read', async () => {
    const connection = await openConnection(database.urlFor(USER, PASSWORD));
    const structure = await connection.structure();
    expect(named(structure, 'ticket')).toMatchObject({
      primaryKey: ['id'],
      foreignKeys: [{ columns: ['customer_id'] }],
    });
    expect(named(structure, 'inbox').unreadable).toMatch(/permission/);
    expect(named(structure, 'customer').columns.filter((column) => column.unreadable)).toMatchObject([{ name: 'pay' }]);
    expect(structure.writeAccess).toMatch(/2 tables/);
    await expect(connection.query('SELECT pay FROM customer')).rejects.toMatchObject({ failure: 'denied' });
    expect((await connection.workload()).unavailable[0]).toMatch(/^Statements: .*denied/);
  });

  it('connects by socket, and with MYSQL_PWD', async () => {
    const { socket } = await sharedServer('mariadb');
    const connection = await openConnection(`mysql://${USER}@localhost/${database.name}?socket=${socket}`, {
      env: { MYSQL_PWD: PASSWORD },
    });
    expect((await connection.query('SELECT id FROM ticket')).rows).toEqual([[1]]);
  });

  it('gives the same cells with and without parameters', async () => {
    const connection = await openConnection(database.url);
    const sql =
      "SELECT facts, ratio, flags, x'00ff', 2.50, CAST('0000-00-00' AS date), CAST('-100:00:00' AS time) FROM ticket WHERE id = ";
    const expected = [['{"a": 1}', 1.1, 257, '0x00ff', 2.5, '0000-00-00', '-100:00:00']];
    expect((await connection.query(`${sql}1`)).rows).toEqual(expected);
    expect((await connection.query(`${sql}?`, { params: [1] })).rows).toEqual(expected);
  });

  it('joins unindexed tables by hash', async () => {
    const { url } = await mysqlDatabase('CREATE TABLE a AS SELECT seq FROM seq_1_to_500');
    const plan = await (await openConnection(url)).explain('SELECT count(*) FROM a JOIN a AS b ON a.seq = b.seq');
    expect(plan).toMatchObject({ fullScan: true, summary: 'Full scan of a; Hash join of b' });
  });

  it('does not let a function write', async () => {
    await expect((await openConnection(database.url)).query('SELECT wipe()')).rejects.toMatchObject({
      failure: 'refused',
    });
    expect(await database.run('SELECT id FROM ticket')).toEqual([[1]]);
  });

  it('describes a locked table, and gives up on reading it', async () => {
    const migration = await mysql.createConnection(database.url);
    onTestFinished(() => migration.end());
    await migration.query('LOCK TABLES inbox WRITE');
    const connection = await openConnection(database.url, { limits: { lock_seconds: 1 } });
    expect(named(await connection.structure(), 'inbox').columns).toHaveLength(1);
    await expect(connection.query('SELECT * FROM inbox')).rejects.toThrow(/holds a lock/);
  });

  it("reads the application's statements and index usage, and leaves out its own", async () => {
    await database.run('SELECT id FROM log WHERE id = 7');
    const connection = await openConnection(database.url);
    await connection.query('SELECT max(id) FROM log');
    const workload = await connection.workload();
    expect(workload.statements.filter(({ sql }) => sql.includes('FROM `log`'))).toMatchObject([
      { sql: expect.stringMatching(/WHERE `?id`? = \?/i), calls: 1 },
    ]);
    const usage = workload.indexUsage.find(({ schema, index }) => schema === database.name && index === 'ticket_note');
    expect([usage?.scans, await database.run(usage?.sql ?? '')]).toEqual([0, [[0]]]);
    expect(workload).toMatchObject({ statisticsDays: expect.any(Number), unavailable: [] });
  });
});

describe('MySQL', () => {
  it.each([
    ['8.0.36-0ubuntu0.22.04.1', 'MySQL 8.0.36', 'utf8mb4_0900_bin', true],
    ['8.0.9', 'MySQL 8.0.9', 'utf8mb4_bin', false],
    ['5.7.44-log', 'MySQL 5.7.44', 'utf8mb4_bin', false],
    ['11.4.2-MariaDB', 'MariaDB 11.4.2', 'utf8mb4_nopad_bin', true],
  ])('knows what %s has', (version, product, exactCollation, hasChecks) => {
    expect(serverOf(version)).toMatchObject({ product, exactCollation, hasChecks });
  });

  it.each([
    ['ssl-mode=VERIFY_IDENTITY&ssl-ca=ca.pem', { mode: 'verify-full', caFile: 'ca.pem' }],
    ['sslaccept=strict&sslcert=ca.pem', { mode: 'verify-full', caFile: 'ca.pem', certificateFile: undefined }],
    ['useSSL=true', { mode: 'require' }],
    ['ssl={"rejectUnauthorized":true}', { mode: 'verify-full' }],
  ])('reads the TLS settings %s', (parameters, tls) => {
    expect(parseAddress(`mysql://ann@db/shop?${parameters}`, {}).tls).toMatchObject(tls);
  });
});
