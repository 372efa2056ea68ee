import type { Driver } from '../../driver.js';
import type { ConnectOptions } from '../../engine.js';
import { connectToServer } from '../common/server-driver.js';
import { tlsAttempts } from '../common/tls.js';
import { parseAddress, placeOf } from './address.js';
import { connectFailure } from './failures.js';
import { mysqlLexicon } from './lexicon.js';
import { MysqlSession } from './session.js';

export function connect(text: string, { limits, env }: ConnectOptions): Promise<Driver> {
  const address = parseAddress(text, env);
  return connectToServer({
    identity: `mysql://${placeOf(address)}/${address.database ?? ''}`,
    size: limits.concurrency,
    lexicon: mysqlLexicon,
    tls: tlsAttempts(address.tls),
    open: (tls) => new MysqlSession(address, tls, limits.lock_seconds).open(),
    explain: (errors) => connectFailure(errors, address),
  });
}
