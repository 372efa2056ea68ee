import pg from 'pg';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { Structure, Table } from '../../../../src/domain/structure.js';
import { hasHypopg, openConnection, postgresDatabase, type ServerDatabase } from '../../../support/databases.js';

const SCRIPT = `
  CREATE EXTENSION pg_stat_statements;
  CREATE DOMAIN amount AS numeric(8, 2);
  CREATE DOMAIN price AS amount;
  CREATE SEQUENCE ticket_no MAXVALUE 999999;
  CREATE TABLE customer (id smallserial PRIMARY KEY, name text COLLATE "C");
  CREATE TABLE ticket (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, no int DEFAULT nextval('ticket_no'), customer_id int,
    cost price CHECK (cost > 0), doubled numeric GENERATED ALWAYS AS (cost * 2) STORED, note text);
  COMMENT ON COLUMN ticket.note IS 'Free text';
  INSERT INTO customer (name) VALUES ('a'), ('b');
  INSERT INTO ticket (customer_id) SELECT i FROM generate_series(1, 5000) i;
  ALTER TABLE ticket ADD FOREIGN KEY (customer_id) REFERENCES customer NOT VALID;
  CREATE INDEX ticket_note ON ticket (note text_pattern_ops, no DESC) INCLUDE (cost);
  CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
  CREATE TRIGGER touched BEFORE INSERT OR UPDATE ON ticket FOR EACH ROW EXECUTE FUNCTION touch();
  CREATE TABLE log (line text);
  CREATE TABLE log_2024 () INHERITS (log);
  CREATE TABLE audit_log (who text) INHERITS (log);
  ANALYZE ticket`;

function named({ tables }: Structure, name: string) {
  return tables.find((table) => table.name === name) as Table;
}

describe('PostgreSQL', () => {
  let database: ServerDatabase;
  let structure: Structure;
  beforeAll(async () => {
    database = await postgresDatabase(SCRIPT);
    structure = await (await openConnection(database.url)).structure();
  });

  it("lists neither an extension's objects nor old-style partitions", () => {
    expect(structure.tables.map(({ name }) => name)).toEqual(['audit_log', 'customer', 'log', 'ticket']);
    expect(structure.routines).toMatchObject([{ name: 'touch', kind: 'function' }]);
    expect(structure.writeAccess).toBe('The role postgres is a superuser');
  });

  it('reads sequences, domains, index options, triggers and unvalidated keys', () => {
    expect(named(structure, 'customer')).toMatchObject({
      estimatedRows: null,
      columns: [{ autoIncrement: true, lastIssued: '2', largest: '32767' }, { collation: 'C' }],
    });
    expect(named(structure, 'ticket')).toMatchObject({
      estimatedRows: 5000,
      columns: [
        { autoIncrement: true, lastIssued: '5000' },
        { lastIssued: '5000', largest: '999999' },
        {},
        { type: 'price', baseType: 'numeric(8,2)', family: 'decimal' },
        { generated: true },
        { comment: 'Free text' },
      ],
      foreignKeys: [{ enforced: false }],
      indexes: [
        { columns: ['note', 'no'], options: ['text_pattern_ops', 'DESC'], include: ['cost'] },
        { unique: true },
      ],
      triggers: [{ name: 'touched', event: 'BEFORE INSERT OR UPDATE' }],
    });
  });

  it('reads past a table that a migration has locked', async () => {
    const migration = new pg.Client(database.url);
    await migration.connect();
    onTestFinished(() => migration.end());
    await migration.query('BEGIN; LOCK TABLE ticket');
    const connection = await openConnection(database.url, { limits: { lock_seconds: 0.1 } });
    const locked = await connection.structure();
    expect(named(locked, 'ticket').unreadable).toMatch(/lock/);
    expect(named(locked, 'customer')).toEqual(named(structure, 'customer'));
    await expect(connection.query('SELECT count(*) FROM ticket')).rejects.toMatchObject({ failure: 'timeout' });
  });

  it("reads the application's statements and index usage, and leaves out its own", async () => {
    await database.run('SELECT id FROM ticket WHERE customer_id = 7');
    const connection = await openConnection(database.url);
    await connection.query('SELECT max(note) FROM ticket');
    const workload = await connection.workload();
    const reads = workload.statements.filter(({ sql }) => sql.includes('FROM ticket'));
    expect(reads).toMatchObject([{ sql: 'SELECT id FROM ticket WHERE customer_id = $1', calls: 1, rows: 1 }]);
    const usage = workload.indexUsage.find(({ index }) => index === 'ticket_note');
    expect([usage?.scans, await database.run(usage?.sql ?? '')]).toEqual([0, [['0']]]);
    expect(workload).toMatchObject({ statisticsDays: expect.any(Number), unavailable: [] });
  });

  it('has no plan for an index without HypoPG', async () => {
    const connection = await openConnection(database.url);
    expect(await connection.explainWithIndex('SELECT 1', named(structure, 'ticket'), ['no'])).toBeUndefined();
  });

  it.runIf(hasHypopg())('plans with an index of HypoPG, and removes it even after a failure', async () => {
    const { url } = await postgresDatabase(`CREATE EXTENSION hypopg; ${SCRIPT}`, { hypopg: true });
    const connection = await openConnection(url, { limits: { concurrency: 1 } });
    const ticket = named(await connection.structure(), 'ticket');
    const sql = 'SELECT * FROM ticket WHERE customer_id = 7';
    expect(await connection.explainWithIndex(sql, ticket, ['customer_id'])).toMatchObject({
      summary: 'Index Scan using proposed_index on ticket',
      fullScan: false,
    });
    await expect(connection.explainWithIndex('SELECT typo FROM ticket', ticket, ['customer_id'])).rejects.toThrow(
      /typo/,
    );
    expect(await connection.explain(sql)).toMatchObject({ summary: 'Seq Scan on ticket', cost: expect.any(Number) });
  });
});
