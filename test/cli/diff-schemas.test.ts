import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratch, sqliteFile } from '../support/cli.js';
import { hasMariadb, mysqlDatabase, postgresDatabase } from '../support/databases.js';
import { discoverAt } from '../support/discover.js';

const SCHEMA = `
  CREATE TABLE teams (id serial PRIMARY KEY, label text);
  CREATE TABLE seats (id int PRIMARY KEY, team_id int CONSTRAINT of_team REFERENCES teams, fee numeric(8, 2));
  CREATE SEQUENCE tickets;
  CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
  CREATE FUNCTION greeting() RETURNS text LANGUAGE sql AS $$SELECT 'hello'$$;
  CREATE FUNCTION unused() RETURNS int LANGUAGE sql AS 'SELECT 1';
  CREATE TRIGGER one AFTER UPDATE ON seats FOR EACH ROW EXECUTE FUNCTION stamp();
  CREATE TRIGGER two AFTER DELETE ON seats FOR EACH ROW EXECUTE FUNCTION stamp();
  ALTER TABLE seats ENABLE ROW LEVEL SECURITY;
  CREATE POLICY own ON seats USING (team_id = 1);`;

const DRIFT = `
  INSERT INTO teams (label) SELECT 'a' FROM generate_series(1, 99);
  ALTER TABLE seats DROP CONSTRAINT of_team, ADD FOREIGN KEY (team_id) REFERENCES teams ON DELETE CASCADE;
  ALTER TABLE seats ALTER fee TYPE numeric(10, 2), DISABLE TRIGGER one, DISABLE ROW LEVEL SECURITY;
  DROP TRIGGER two ON seats;
  DROP FUNCTION unused;
  CREATE OR REPLACE FUNCTION greeting() RETURNS text LANGUAGE sql AS $$SELECT 'goodbye'$$;
  ALTER POLICY own ON seats USING (true);
  ALTER SEQUENCE tickets INCREMENT 5;
  GRANT SELECT ON teams TO PUBLIC;
  COMMENT ON COLUMN teams.label IS 'What it is called';`;

async function differences(a: string, b: string, ...flags: string[]) {
  const { code, stdout } = await runCli(['diff', a, b, '--schema-only', '--json', ...flags]);
  expect(stdout).not.toMatch(/hello|goodbye/);
  return { code, changes: JSON.parse(stdout).map(({ severity, id }) => `${severity} ${id}`) };
}

test('two live PostgreSQL databases differ in their whole schema, and not in their rows', async () => {
  const [production, staging] = await Promise.all([postgresDatabase(SCHEMA), postgresDatabase(SCHEMA + DRIFT)]);
  expect(await differences(production.url, staging.url, '--fail-on-change', 'high')).toEqual({
    code: 1,
    changes: [
      'high row-security-changed:public.seats',
      'high trigger-disabled:public.seats:one',
      'high trigger-removed:public.seats:two',
      'high routine-removed:public:unused',
      'high relationship-changed:public.seats(team_id):public.teams(id)',
      'high policy-changed:public.seats:own',
      'high grant-added:public.teams:PUBLIC',
      'medium routine-changed:public:greeting',
      'medium sequence-changed:public:tickets',
      'low column-changed:public.seats(fee)',
      'info comment-changed:public.teams(label)',
    ],
  });
});

test.skipIf(!hasMariadb)('two MySQL databases are matched whatever their names', async () => {
  const script = `CREATE TABLE a (id INT PRIMARY KEY); CREATE TABLE b (a_id INT, FOREIGN KEY (a_id) REFERENCES a (id));
    CREATE VIEW c AS SELECT id FROM a;`;
  const [one, other] = await Promise.all([mysqlDatabase(script), mysqlDatabase(`${script} ALTER TABLE b ADD n INT`)]);
  expect(await differences(one.url, other.url)).toEqual({ code: 0, changes: [`info column-added:${other.name}.b(n)`] });
});

test('two files are read as the settings say', async () => {
  const [before, after] = ['north,open\n1,5\n', 'south,shut\n2,6\n'].map((rows) => {
    const folder = scratch();
    writeFileSync(join(folder, 'orders.csv'), rows);
    return folder;
  });
  const config = join(scratch(), 'discover.yaml');
  writeFileSync(config, 'files: { header: false }');
  expect((await differences(before, after)).changes).toHaveLength(4);
  expect(await differences(before, after, '--config', config)).toEqual({ code: 0, changes: [] });
});

test('a database without --schema-only is refused with the remedy', async () => {
  const file = sqliteFile('CREATE TABLE a (id INT)');
  expect(await runCli(['diff', file, file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--schema-only'),
  });
});

test('a file that was moved gets a hint at --baseline, and another database gets none', async () => {
  const catalog = join(scratch(), 'catalog.db');
  async function notices(file: string) {
    const told = [];
    await discoverAt(file, { catalog, onProgress: (event) => event.type === 'notice' && told.push(event.message) });
    return told;
  }
  const file = sqliteFile('CREATE TABLE a (id INT)');
  expect(await notices(file)).toEqual([]);
  renameSync(file, `${file}.new`);
  expect(await notices(sqliteFile('CREATE TABLE other (id INT)'))).toEqual([]);
  expect(await notices(`${file}.new`)).toEqual([expect.stringMatching(/--baseline.*discover diff 1 3$/)]);
  expect(await notices(`${file}.new`)).toEqual([]);
});
