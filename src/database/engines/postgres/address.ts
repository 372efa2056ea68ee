import { existsSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '../../../config/target.js';
import { parameterName, parseServerUrl, portNumber, type ServerUrl, schemeOf } from '../common/server-url.js';
import type { TlsSettings } from '../common/tls.js';
import { passwordFromFile } from './password-file.js';

/** libpq's other form: `host=db dbname=shop password='a b'`. */
const KEYWORD = /(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|(\S*))/g;
const KEYWORD_FORM = /^(?:[^;]*\s)?dbname\s*=|^host\s*=[^;]*$/;

/** Where packaged servers keep their socket. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];
const DEFAULT_CONNECT_SECONDS = 10;

export interface PostgresAddress {
  /** A name, an IP address, or the folder of a socket. */
  host: string;
  port: number;
  user: string;
  password?: string;
  database: string;
  /** Why a password file was passed over. */
  passwordNote?: string;
  applicationName: string;
  /** Start-up options, sent only when the user gave some, since PgBouncer refuses them. */
  options?: string;
  connectMs: number;
  schemas?: string[];
  tls: TlsSettings;
}

export function acceptsAddress(address: string): boolean {
  const scheme = schemeOf(address);
  return scheme ? ['postgres', 'postgresql', 'pgsql', 'pg'].includes(scheme) : KEYWORD_FORM.test(address);
}

/** As libpq does it: the address first, then the PG* variables, then the defaults. */
export function parseAddress(address: string, env: Environment): PostgresAddress {
  const url = schemeOf(address) ? parseServerUrl(address) : parseKeywords(address);
  const given = (name: string): string | undefined => url.parameters.get(name) || undefined;
  const port = portNumber(given('port') ?? url.port ?? (env.PGPORT || '5432'));
  const localSocket = (): string | undefined => SOCKET_FOLDERS.find((folder) => existsSync(socketIn(folder, port)));
  const host = given('host') ?? url.host ?? (env.PGHOST || localSocket() || 'localhost');
  const user = given('user') ?? url.user ?? (env.PGUSER || env.USER || userInfo().username);
  const database = given('dbname') ?? url.database ?? (env.PGDATABASE || user);
  const password = given('password') ?? url.password ?? (env.PGPASSWORD || undefined);
  const passwordFile = given('passfile') ?? (env.PGPASSFILE || defaultPasswordFile(env));
  const hosts = host.startsWith('/') ? [host, 'localhost'] : [host];
  return {
    host,
    port,
    user,
    database,
    ...(password ? { password } : passwordFromFile(passwordFile, [hosts, [String(port)], [database], [user]])),
    applicationName: given('applicationname') ?? (env.PGAPPNAME || 'dbdiscover'),
    options: given('options') ?? (env.PGOPTIONS || undefined),
    connectMs: 1000 * (Number(given('connecttimeout') ?? env.PGCONNECT_TIMEOUT) || DEFAULT_CONNECT_SECONDS),
    schemas: (given('schema') ?? given('currentschema'))?.split(','),
    tls: host.startsWith('/') ? { mode: 'disable' } : tlsSettings(given, env),
  };
}

export function socketIn(folder: string, port: number): string {
  return join(folder, `.s.PGSQL.${port}`);
}

function parseKeywords(address: string): ServerUrl {
  const pairs = [...address.matchAll(KEYWORD)].map(([, name = '', quoted, bare = '']): [string, string] => [
    parameterName(name),
    (quoted ?? bare).replace(/\\(.)/g, '$1'),
  ]);
  return { parameters: new Map(pairs) };
}

function defaultPasswordFile(env: Environment): string | undefined {
  if (env.APPDATA) return join(env.APPDATA, 'postgresql', 'pgpass.conf');
  return env.HOME && join(env.HOME, '.pgpass');
}

function tlsSettings(given: (name: string) => string | undefined, env: Environment): TlsSettings {
  const usual = (name: string): string | undefined => {
    const path = env.HOME && join(env.HOME, '.postgresql', name);
    return path && existsSync(path) ? path : undefined;
  };
  const caFile = given('sslrootcert') ?? (env.PGSSLROOTCERT || usual('root.crt'));
  // `ssl=true` is JDBC's and node-postgres's, and both verify in full.
  const flag = { true: 'verify-full', 1: 'verify-full', false: 'disable', 0: 'disable' }[given('ssl') ?? ''];
  const mode =
    given('sslmode') ?? flag ?? given('ssl') ?? (env.PGSSLMODE || (caFile === 'system' ? 'verify-full' : 'prefer'));
  return {
    mode: mode === 'no-verify' ? 'require' : mode,
    caFile: caFile === 'system' ? undefined : caFile,
    certificateFile: given('sslcert') ?? (env.PGSSLCERT || usual('postgresql.crt')),
    keyFile: given('sslkey') ?? (env.PGSSLKEY || usual('postgresql.key')),
  };
}
