import type { Environment } from '../../../config/target.js';
import { StartError } from '../../../domain/errors.js';
import { parseServerUrl, portNumber, schemeOf } from '../common/server-url.js';
import { type Tls, tlsAttempts } from '../common/tls.js';

export interface Address {
  host: string;
  port: number;
  tls: Tls | false;
  /** With a token it may be left to the server, which reads it from there. */
  user?: string;
  password?: string;
  token?: string;
  catalog?: string;
  schema?: string;
  /** What the cluster's resource groups tell clients apart by. */
  clientTags?: string;
}

const HTTP_PORT = 8080;
const HTTPS_PORT = 443;
const USUAL_TLS_PORTS = [HTTPS_PORT, 8443];

/** A cluster with no authentication still wants a name to put on the query. */
const DEFAULT_USER = 'dbdiscover';

/** The JDBC driver's `SSLVerification`, as libpq's modes. */
const VERIFICATIONS: Record<string, string> = { full: 'verify-full', ca: 'verify-ca', none: 'require' };

export function acceptsAddress(text: string): boolean {
  return schemeOf(text.trim()) === 'trino';
}

export function placeOf({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** The mode that the address asks for, in libpq's words, the JDBC driver's or the Python client's. */
function askedMode(text: string, parameters: Map<string, string>): string | undefined {
  const mode = parameters.get('sslmode')?.toLowerCase();
  if (mode === 'allow' || mode === 'prefer') {
    throw new StartError(
      `A Trino port speaks either TLS or plain HTTP, so sslmode cannot be "${mode}". Use verify-full or disable.`,
    );
  }
  if (mode !== undefined) return mode;
  const switched = parameters.get('ssl') ?? parameters.get('httpscheme') ?? /^trino\+(https?):/i.exec(text)?.[1];
  if (switched !== undefined && /^(0|false|no|http)$/i.test(switched)) return 'disable';
  const verification = parameters.get('sslverification')?.toLowerCase();
  if (verification === undefined) return switched === undefined ? undefined : 'verify-full';
  if (!Object.hasOwn(VERIFICATIONS, verification)) throw new StartError('SSLVerification must be FULL, CA or NONE.');
  return VERIFICATIONS[verification];
}

function credentialsOf(given: Pick<Address, 'password' | 'token'>, env: Environment): typeof given {
  const inAddress = given.password !== undefined || given.token !== undefined;
  const { password, token } = inAddress ? given : { password: env.TRINO_PASSWORD, token: env.TRINO_TOKEN };
  if (password && token) throw new StartError('Give Trino a password or a token, not both.');
  // A token that was read from a file brings its line end.
  const bare = token?.trim() || undefined;
  if (bare && /[^!-~]/.test(bare))
    throw new StartError('The token holds a space or another character that no token has.');
  return { password: password || undefined, token: bare };
}

export function parseAddress(text: string, env: Environment): Address {
  const { host = 'localhost', parameters, ...url } = parseServerUrl(text);
  const given = { password: url.password ?? parameters.get('password'), token: parameters.get('accesstoken') };
  const { password, token } = credentialsOf(given, env);
  const hasSecret = password !== undefined || token !== undefined;
  const user = url.user ?? parameters.get('user') ?? env.TRINO_USER;
  if (password !== undefined && !user) throw new StartError('A password needs its user: trino://user@host/catalog.');

  const port = url.port === undefined ? undefined : portNumber(url.port);
  const caFile = parameters.get('sslrootcert') ?? parameters.get('ssltruststorepath');
  const [certificateFile, keyFile] = [parameters.get('sslcert'), parameters.get('sslkey')];
  const impliesTls = hasSecret || caFile !== undefined || keyFile !== undefined || USUAL_TLS_PORTS.includes(port ?? 0);
  const mode = askedMode(text.trim(), parameters) ?? (impliesTls ? 'verify-full' : 'disable');
  const [tls = false] = tlsAttempts({ mode, caFile, certificateFile, keyFile });
  if (hasSecret && !tls) {
    throw new StartError(
      'A password or a token is sent to Trino only over TLS. Turn TLS on, or leave it out of the address and unset TRINO_PASSWORD and TRINO_TOKEN.',
    );
  }

  // Trino keeps every name in lower case.
  const [catalog, schema, ...more] = (url.database ?? '').toLowerCase().split('/').filter(Boolean);
  if (more.length > 0)
    throw new StartError('A Trino address ends in /catalog or /catalog/schema. Choose tables with --include.');
  return {
    host,
    port: port ?? (tls ? HTTPS_PORT : HTTP_PORT),
    tls,
    user: user || (token === undefined && keyFile === undefined ? DEFAULT_USER : undefined),
    password,
    token,
    catalog,
    schema,
    clientTags: parameters.get('clienttags'),
  };
}
