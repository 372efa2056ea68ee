import type { Environment } from '../../../config/target.js';
import { parseServerUrl, portNumber, schemeOf } from '../common/server-url.js';

export interface Address {
  /** With no credentials. */
  url: string;
  username: string;
  password: string;
  database?: string;
}

const HTTP_PORT = 8123;
const HTTPS_PORT = 8443;
/** Addresses made for clickhouse-client name the native protocol's ports. We take the usual HTTP port beside each. */
const NATIVE_PORTS: Record<number, number> = { 9000: HTTP_PORT, 9440: HTTPS_PORT };

/** JDBC may name the protocol as well: `jdbc:ch:https://`. */
function plain(text: string): string {
  return text.trim().replace(/^jdbc:(clickhouse|ch):(https?):/i, 'clickhouse+$2:');
}

export function acceptsAddress(text: string): boolean {
  return ['clickhouse', 'clickhouses', 'clickhousedb', 'ch'].includes(schemeOf(plain(text)) ?? '');
}

export function parseAddress(text: string, env: Environment): Address {
  const { host = 'localhost', parameters, ...url } = parseServerUrl(plain(text));
  const given = url.port === undefined ? undefined : portNumber(url.port);
  const port = given && (NATIVE_PORTS[given] ?? given);
  const asked = parameters.get('secure') ?? parameters.get('ssl') ?? parameters.get('protocol');
  const secure =
    asked === undefined
      ? /^clickhouse(s|\+https):/i.test(plain(text)) || port === HTTPS_PORT || port === 443
      : /^(|1|true|yes|https)$/i.test(asked);
  const place = `${host.includes(':') ? `[${host}]` : host}:${port ?? (secure ? HTTPS_PORT : HTTP_PORT)}`;
  return {
    url: `${secure ? 'https' : 'http'}://${place}`,
    username: url.user ?? parameters.get('user') ?? parameters.get('username') ?? env.CLICKHOUSE_USER ?? 'default',
    password: url.password ?? parameters.get('password') ?? env.CLICKHOUSE_PASSWORD ?? '',
    database: url.database ?? parameters.get('database'),
  };
}
