import { StartError } from '../../../domain/errors.js';

export interface ServerUrl {
  user?: string;
  password?: string;
  host?: string;
  port?: string;
  database?: string;
  /** By name in lower case, without hyphens and underscores: tools spell one option in all these ways. */
  parameters: Map<string, string>;
}

const PREFIX = /^(?:jdbc:)?([a-z][a-z0-9]*)(?:\+\w+)?:\/\//i;

const HOST = String.raw`(?:\[(?<ipv6>[\w:.%]+)\]|(?<host>[^:/?@#,]*))(?::(?<port>\d*))?`;
const FURTHER_HOSTS = '(?:,[^/?@#]+)?';
const DATABASE = '(?:/(?<database>[^?@#]*))?';
const QUERY = String.raw`(?:\?(?<query>(?:[\w.-]+=[^?]*)?))?`;

/** Everything after the credentials. Of several hosts, the first is taken. */
const LOCATION = new RegExp(`^${HOST}${FURTHER_HOSTS}${DATABASE}${QUERY}$`);

/** In lower case, without `jdbc:` before it or a client library's name after it. */
export function schemeOf(address: string): string | undefined {
  return PREFIX.exec(address)?.[1]?.toLowerCase();
}

/** People paste passwords with `@`, `#` and `/` as they are, so the credentials end where the rest first makes sense. */
export function parseServerUrl(address: string): ServerUrl {
  const rest = address.trim().replace(PREFIX, '');
  for (const cut of [-1, ...[...rest.matchAll(/@/g)].map(({ index }) => index)]) {
    const parts = LOCATION.exec(rest.slice(cut + 1))?.groups;
    if (!parts) continue;
    const [user, password] = splitOnce(rest.slice(0, Math.max(cut, 0)), ':');
    const pairs = (parts.query ?? '').split('&').map((pair) => splitOnce(pair, '='));
    return {
      user: decode(user),
      password: decode(password),
      host: decode(parts.ipv6 ?? parts.host),
      port: decode(parts.port),
      database: decode(parts.database),
      parameters: new Map(pairs.map(([name, value]) => [parameterName(name), decode(value) ?? ''])),
    };
  }
  throw new StartError(
    'The database URL cannot be read. Write it as scheme://user:password@host:port/database, and in the password ' +
      'write @ as %40, # as %23, / as %2F, ? as %3F and % as %25.',
  );
}

export function parameterName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

export function portNumber(text: string): number {
  const port = Number(text);
  if (Number.isInteger(port) && port > 0 && port <= 0xffff) return port;
  throw new StartError('The database port must be a number from 1 to 65535.');
}

function splitOnce(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

function decode(text = ''): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    // A stray % shows that this part was never encoded.
    return text;
  }
}
