import type { Driver } from '../../driver.js';
import type { ConnectOptions } from '../../engine.js';
import { connectToServer } from '../common/server-driver.js';
import { tlsAttempts } from '../common/tls.js';
import { parseAddress } from './address.js';
import { connectFailure } from './failures.js';
import { postgresLexicon } from './lexicon.js';
import { PostgresSession } from './session.js';

export async function connect(text: string, { limits, env }: ConnectOptions): Promise<Driver> {
  const address = parseAddress(text, env);
  const driver = await connectToServer({
    identity: `postgres://${address.host}:${address.port}/${address.database}`,
    size: limits.concurrency,
    lexicon: postgresLexicon,
    tls: tlsAttempts(address.tls),
    open: (tls) => new PostgresSession(address, tls, limits.lock_seconds * 1000).open(),
    explain: (errors) => connectFailure(errors, address),
  });
  return { ...driver, schemas: address.schemas };
}
