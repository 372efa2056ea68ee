import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import type { RemoteServer, Target } from '../../config/target.js';
import type { Driver } from '../../database/driver.js';
import type { ConnectOptions, Engine } from '../../database/engine.js';
import { engines } from '../../database/engines/index.js';
import { QueryError, StartError } from '../../domain/errors.js';
import { listed } from '../../domain/phrases.js';
import { RemoteReader, type Send } from './reader.js';
import { Session } from './session.js';
import { findSqlTool, isSource, type SqlTool } from './sql-tool.js';
import { describeServer, withoutSecrets } from './transport.js';

type RemoteTarget = Extract<Target, { kind: 'remote' }>;

interface Remote {
  engine: Engine;
  driver: Driver;
}

/** ProxySQL's tool. It has one connection to its database. */
const ONE_AT_A_TIME = 'run_sql_readonly';

/** Most versions of ProxySQL take a SELECT only if it has a FROM. */
const FROM_ONE_ROW = 'FROM (SELECT 1 AS one) AS one_row';

/** Reaches a database through another MCP server's SQL tool, or throws a StartError. */
export async function connectRemote(target: RemoteTarget, options: ConnectOptions): Promise<Remote> {
  const session = new Session(target.server);
  try {
    return await connectOver(session, target, options.limits.statement_seconds * 1000);
  } catch (error) {
    await session.close();
    if (!(error instanceof QueryError)) throw error;
    throw new StartError(`The MCP server ${describeServer(target.server)} cannot read its database: ${error.message}`);
  }
}

async function connectOver(session: Session, target: RemoteTarget, timeoutMs: number): Promise<Remote> {
  const tool = findSqlTool(await session.tools(), target.database);
  const send: Send = (sql, options) => session.run(tool, sql, options);
  const attempt = (sql: string): Promise<QueryError | undefined> => rejectionOf(send(sql, { timeoutMs }));

  const engine = await detectEngine(attempt);
  const listing = { sql: engine.relay.databases, maxRows: Number.POSITIVE_INFINITY, timeoutMs };
  const takesWith = (await rejectionOf(new RemoteReader(engine, send, true).query(listing))) === undefined;
  const reader = new RemoteReader(engine, send, takesWith);
  const { rows } = await reader.query(listing);
  const names = rows.map(([name]) => String(name));
  const database = chooseDatabase(names, target.database, tool);

  const driver: Driver = {
    identity: identityOf(target.server, tool, database),
    schemas: engine.relay.databasesAreSchemas ? [database] : undefined,
    maxConcurrency: tool.name === ONE_AT_A_TIME ? 1 : undefined,
    query: (statement) => reader.query(statement),
    close: () => session.close(),
  };
  return { engine, driver };
}

/** Why the server would not run a statement, if it would not. A server that did not answer has told us nothing. */
async function rejectionOf(answer: Promise<unknown>): Promise<QueryError | undefined> {
  try {
    await answer;
    return undefined;
  } catch (error) {
    if (error instanceof QueryError && ['failed', 'refused', 'denied'].includes(error.failure)) return error;
    throw error;
  }
}

async function detectEngine(attempt: (sql: string) => Promise<QueryError | undefined>): Promise<Engine> {
  const broken = await attempt(`SELECT 1 AS one ${FROM_ONE_ROW}`);
  if (broken) throw broken;
  for (const engine of engines) {
    if ((await attempt(`${engine.fingerprint} ${FROM_ONE_ROW}`)) === undefined) return engine;
  }
  const known = [...new Set(engines.map(({ name }) => name))];
  throw new StartError(`The database behind the MCP server is none of ${listed(known, 'or')}.`);
}

function chooseDatabase(names: string[], wanted: string | undefined, tool: SqlTool): string {
  const [first] = names;
  if (first === undefined) throw new StartError("The MCP server's database user can see no database. Grant it one.");
  if (wanted === undefined) return first;
  // A database that is a file goes by its path, its name, or its name less the extension.
  const found = names.find((name) => [name, basename(name), basename(name, extname(name))].includes(wanted));
  if (found !== undefined) return found;
  if (isSource(tool, wanted)) return first;
  const choices = names.map((name) => basename(name));
  throw new StartError(`The MCP server has no database "${wanted}". Choose from ${listed(choices, 'or')}.`);
}

/** Two entries with one command differ in their arguments or variables, which count here without their passwords. */
function identityOf(server: RemoteServer, tool: SqlTool, database: string): string {
  const settings = 'command' in server ? [...server.args, ...Object.values(server.env)].join(' ') : '';
  const digest = createHash('sha256').update(withoutSecrets(settings, server)).digest('hex').slice(0, 8);
  return `mcp:${describeServer(server)}#${digest}/${tool.name}/${database}`;
}
