import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { runPostgres } from '../../../../scripts/servers/postgres.mjs';
import { freePort, giveToServer, launch, serverFolder } from '../../../../scripts/servers/process.mjs';
import { scratch } from '../../../support/cli.js';
import { openConnection, postgresDatabase, type ServerDatabase, sharedServer } from '../../../support/databases.js';
import { discoverAt, tableNamed } from '../../../support/discover.js';
import { findProgram } from '../../../support/tools.js';

const USER = 'connecting_reader';
const PASSWORD = 'p@ss/w#r:d';

let database: ServerDatabase;
let port: number;
let folder: string | undefined;
beforeAll(async () => {
  ({ port, folder } = await sharedServer('postgres'));
  database = await postgresDatabase(`CREATE ROLE ${USER} LOGIN PASSWORD '${PASSWORD}';
    CREATE SCHEMA app; CREATE TABLE app.account (id int); CREATE TABLE other (id int); INSERT INTO other VALUES (1), (2)`);
});
afterEach(() => void vi.unstubAllEnvs());

async function whoAmI(address: string, env = {}) {
  const connection = await openConnection(address, { env });
  expect(connection.identity).not.toContain(PASSWORD);
  return (await connection.query("SELECT current_user || ' in ' || current_database()")).rows[0][0];
}

describe('connecting to PostgreSQL', () => {
  it('takes the forms of address that people have', async () => {
    const { name } = database;
    for (const address of [
      `postgresql+psycopg2://${USER}:${PASSWORD}@127.0.0.1:${port}/${name}`,
      `jdbc:postgresql://127.0.0.1:${port}/${name}?user=${USER}&password=${encodeURIComponent(PASSWORD)}`,
      `postgres://${USER}:${PASSWORD}@/${name}?host=${folder}&port=${port}`,
      `host=127.0.0.1 port=${port} dbname=${name} user=${USER} password='${PASSWORD}'`,
    ]) {
      expect(await whoAmI(address)).toBe(`${USER} in ${name}`);
    }
  });

  it('fills the gaps from the PG variables that it is given, and never from those of the process', async () => {
    const env = { PGHOST: '127.0.0.1', PGPORT: String(port), PGUSER: USER, PGDATABASE: database.name };
    vi.stubEnv('PGPASSWORD', PASSWORD).stubEnv('PGOPTIONS', '-c nonsense=1').stubEnv('PGSSLMODE', 'require');
    await expect(whoAmI('postgres://', env)).rejects.toThrow(/wants a password/);
    expect(await whoAmI('postgres://', { ...env, PGPASSWORD: PASSWORD })).toBe(`${USER} in ${database.name}`);
  });

  it('reads ~/.pgpass, unless others can', async () => {
    const address = `postgres://${USER}@127.0.0.1:${port}/${database.name}`;
    const lines = `# mine\r\nelsewhere:*:*:*:no\r\n127.0.0.1:${port}:*:${USER}:${PASSWORD.replace(':', '\\:')}\r\n`;
    const homeWith = (mode: number) => {
      const HOME = scratch();
      writeFileSync(join(HOME, '.pgpass'), lines, { mode });
      return { HOME };
    };
    expect(await whoAmI(address, homeWith(0o600))).toContain(USER);
    await expect(whoAmI(address, homeWith(0o644))).rejects.toThrow(/chmod 600/);
  });

  it('makes do with the one connection that a role is allowed', async () => {
    await database.run("CREATE ROLE connecting_alone LOGIN PASSWORD 'secret' CONNECTION LIMIT 1");
    const connection = await openConnection(database.urlFor('connecting_alone', 'secret'));
    await Promise.all(Array.from({ length: 8 }, () => connection.query('SELECT pg_sleep(0.05)')));
    expect(connection.statements).toBe(8);
  });

  it("keeps to Prisma's ?schema=", async () => {
    const { tables } = await (await openConnection(`${database.url}?schema=app&connection_limit=5`)).structure();
    expect(tables.map(({ name }) => name)).toEqual(['account']);
  });

  it("reads values alike whatever the database's own settings", async () => {
    const odd = await postgresDatabase();
    const settings = [
      "DateStyle = 'German'",
      "TimeZone = 'Asia/Tokyo'",
      "bytea_output = 'escape'",
      'standard_conforming_strings = off',
    ];
    await odd.run(settings.map((setting) => `ALTER DATABASE ${odd.name} SET ${setting}`).join(';'));
    const sql = String.raw`SELECT timestamptz '2024-03-31 02:30+00', '\x00ff'::bytea, 'a\n', 'a'::char(3), true`;
    expect((await (await openConnection(odd.url)).query(sql)).rows).toEqual([
      ['2024-03-31 02:30:00+00', '0x00ff', 'a\\n', 'a', true],
    ]);
  });

  const pgbouncer = findProgram('pgbouncer');
  it.runIf(pgbouncer)('works through PgBouncer, and leaves no setting for its next client', async () => {
    const [home, listenPort] = [serverFolder('pgbouncer'), await freePort()];
    const { username, password } = new URL(database.url);
    const file = join(home, 'pgbouncer.ini');
    const settings = `[databases]
      shop = host=127.0.0.1 port=${port} dbname=${database.name} user=${username} password=${password}
      [pgbouncer]
      listen_addr = 127.0.0.1
      listen_port = ${listenPort}
      unix_socket_dir =
      auth_type = any
      pool_mode = transaction
      default_pool_size = 1`;
    writeFileSync(file, settings.replace(/^ +/gm, ''));
    const url = `postgres://anyone@127.0.0.1:${listenPort}/shop`;
    const changed = () =>
      runPostgres(url, "SELECT name, setting FROM pg_settings WHERE name <> 'application_name' ORDER BY 1");
    onTestFinished(await launch(pgbouncer, [giveToServer(file)], { folder: home, probe: changed, signal: 'SIGKILL' }));

    const before = await changed();
    const discovery = await discoverAt(url);
    expect([discovery.run.complete, tableNamed(discovery, 'other').rows, discovery.skipped]).toEqual([true, 2, []]);
    const sleeping = (await openConnection(url)).query('SELECT pg_sleep(600)', { signal: AbortSignal.timeout(200) });
    await expect(sleeping).rejects.toMatchObject({ failure: 'stopped' });
    expect(await changed()).toEqual(before);
  });
});
