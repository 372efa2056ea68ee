import { connect } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { QueryError } from '../../../domain/errors.js';
import type { Statement } from '../../driver.js';
import type { RowSink, ServerSession } from '../common/server-driver.js';
import type { Tls } from '../common/tls.js';
import { type PostgresAddress, socketIn } from './address.js';
import { NO_PASSWORD, queryFailure } from './failures.js';
import { Transaction } from './transaction.js';

/** The protocol's CancelRequest starts with its length and this code. */
const CANCEL_HEADER = [16, 80_877_102];

/** How long a cancel or a goodbye may take before the socket is dropped. */
const FAREWELL_MS = 1000;

/** The client holds the key that a cancel needs, though its types do not say so. */
type Client = pg.Client & { processID?: number; secretKey?: number };

export class PostgresSession implements ServerSession {
  usable = true;
  private readonly client: Client;

  constructor(
    private readonly address: PostgresAddress,
    tls: Tls | false,
    private readonly lockMs: number,
  ) {
    const { host, port, user, database, options, applicationName } = address;
    // pg takes whatever is left out here from process.env, so nothing is left out, and the greeting is our own.
    const config = {
      ...{ host, port, user, database, client_encoding: 'utf8', sslnegotiation: 'postgres' as const },
      password: () => address.password ?? Promise.reject(new Error(NO_PASSWORD)),
      ssl: tls && tlsOptions(tls),
      enableChannelBinding: true,
      connectionTimeoutMillis: address.connectMs,
      keepAlive: true,
    };
    const greeting = { user, database, application_name: applicationName, ...(options && { options }) };
    this.client = Object.assign(new pg.Client(config), { getStartupConf: () => greeting });
    this.client.on('error', () => {
      this.usable = false;
    });
  }

  async open(): Promise<this> {
    try {
      await this.client.connect();
      return this;
    } catch (error) {
      this.client.connection.stream.destroy();
      throw error;
    }
  }

  async run(statement: Statement, sink: RowSink): Promise<void> {
    // The protocol ends a statement's text at the first NUL.
    if (statement.sql.includes('\0')) throw new QueryError('failed', 'PostgreSQL cannot take a NUL character in SQL.');
    const transaction = new Transaction(statement, this.lockMs, sink);
    try {
      await this.client.query(transaction).done;
    } catch (error) {
      const failure = queryFailure(error, statement, this.address);
      if (failure.failure === 'disconnected') this.usable = false;
      else await this.client.query(transaction.recovery).catch(() => this.close());
      throw failure;
    }
  }

  cancel(): Promise<void> {
    const { host, port } = this.address;
    const words = Int32Array.of(...CANCEL_HEADER, this.client.processID ?? 0, this.client.secretKey ?? 0);
    const request = Buffer.alloc(words.byteLength);
    for (const [at, word] of words.entries()) request.writeInt32BE(word, at * words.BYTES_PER_ELEMENT);
    const socket = host.startsWith('/') ? connect(socketIn(host, port)) : connect(port, host);
    socket.setTimeout(FAREWELL_MS, () => socket.destroy()).write(request);
    // If the request does not get through, the statement's own time limit ends it.
    return new Promise((resolve) =>
      socket
        .on('error', () => socket.destroy())
        .on('close', () => resolve())
        .resume(),
    );
  }

  async close(): Promise<void> {
    this.usable = false;
    const timer = setTimeout(() => this.client.connection.stream.destroy(), FAREWELL_MS);
    await this.client.end();
    clearTimeout(timer);
  }
}

function tlsOptions({ verifyHost, ...options }: Tls): ConnectionOptions {
  return verifyHost ? options : { ...options, checkServerIdentity: () => undefined };
}
