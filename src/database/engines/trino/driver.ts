import type { Limits } from '../../../config/limits.js';
import { QueryError, StartError } from '../../../domain/errors.js';
import { listed } from '../../../domain/phrases.js';
import type { QueryResult } from '../../../domain/value.js';
import type { Driver, Statement } from '../../driver.js';
import type { ConnectOptions } from '../../engine.js';
import { RowCollector } from '../common/cells.js';
import { tlsFailure, unreachable, withoutPassword } from '../common/connect-failure.js';
import { cancellable, stopped, timedOut } from '../common/failures.js';
import { type Address, parseAddress, placeOf } from './address.js';
import { scannedTooMuch, serverError, toQueryError } from './errors.js';
import { Coordinator } from './http.js';
import { cellReader, type Page, parsePage } from './page.js';
import { CONNECT_MS, negotiate, type Properties, type Run } from './session.js';
import { textOf } from './statement-text.js';

/** How long we wait for the server to take a cancellation. */
const CANCEL_MS = 2000;

/** A header holds nothing else. A schema with another name is still read, since our SQL spells it out. */
const HEADER_TEXT = /^[ -~]+$/;

/** Behind a proxy, a link may name the coordinator's inner address. Only its path is taken, so credentials stay with the host that the user named. */
function pathOf({ nextUri }: Page): string | undefined {
  const link = nextUri === undefined ? undefined : new URL(nextUri);
  return link && link.pathname + link.search;
}

class TrinoDriver implements Driver {
  readonly identity: string;
  readonly schemas?: string[];
  private readonly coordinator: Coordinator;
  private propertiesFor = (_statement: Statement): Properties => ({});

  constructor(
    private readonly address: Address,
    private readonly limits: Limits,
  ) {
    this.identity = `trino://${[placeOf(address), address.catalog, address.schema].filter(Boolean).join('/')}`;
    this.schemas = address.schema === undefined ? undefined : [address.schema];
    this.coordinator = new Coordinator(address);
  }

  /** Proves the connection and the catalog, and learns which limits this user may send. */
  async start(): Promise<void> {
    const run: Run = (sql, properties = {}) =>
      this.run({ sql, maxRows: Number.POSITIVE_INFINITY, timeoutMs: CONNECT_MS }, properties);
    const { catalog } = this.address;
    const catalogs = (await run('SHOW CATALOGS')).rows.map(([name]) => String(name));
    if (catalog === undefined || !catalogs.includes(catalog)) {
      const fault = catalog === undefined ? 'The address names no catalog' : `There is no catalog "${catalog}"`;
      const choices = catalogs.filter((name) => name !== 'system');
      const remedy =
        choices.length > 0
          ? `Choose from ${listed(choices, 'or')}, as in trino://user@host:port/${choices[0]}`
          : 'This user is shown none';
      throw new StartError(`${fault}. ${remedy}.`);
    }
    this.propertiesFor = await negotiate(run, this.limits);
  }

  async query(statement: Statement): Promise<QueryResult> {
    return this.run({ ...statement, sql: textOf(statement) }, this.propertiesFor(statement));
  }

  async close(): Promise<void> {
    this.coordinator.close();
  }

  /** Keeps the limits here too: a user may be allowed to set none, and the server looks at them only once a second. */
  private async run(statement: Statement, properties: Properties): Promise<QueryResult> {
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(timedOut(statement.timeoutMs)), statement.timeoutMs);
    try {
      const stop = (): void => request.abort(stopped());
      return await cancellable(statement.signal, stop, () => this.collect(statement, properties, request.signal));
    } catch (error) {
      throw request.signal.aborted ? request.signal.reason : toQueryError(error);
    } finally {
      clearTimeout(timer);
    }
  }

  private async collect(statement: Statement, properties: Properties, signal: AbortSignal): Promise<QueryResult> {
    const collector = new RowCollector(statement);
    let columns: Page['columns'];
    for await (const page of this.pages(statement.sql, properties, signal)) {
      if (page.error) throw serverError(page.error);
      columns ??= page.columns;
      const readers = columns?.map(({ type }) => cellReader(type)) ?? [];
      const isFull = page.data?.some((row) => {
        if (row.length !== readers.length) throw new QueryError('failed', 'A row does not fit its columns.');
        return !collector.add(readers.map((read, at) => read(row[at])));
      });
      if (isFull) break;
      if ((page.stats.physicalInputBytes ?? 0) > this.limits.scan_bytes) throw scannedTooMuch();
    }
    if (!columns) throw new QueryError('failed', 'The server did not answer with rows.');
    return collector.result(columns.map(({ name }) => name));
  }

  /** A query that is left before its last page, for whatever reason, is cancelled on the server. */
  private async *pages(sql: string, properties: Properties, signal: AbortSignal): AsyncGenerator<Page> {
    const headers = this.sessionHeaders(properties);
    let page = parsePage(
      await this.coordinator.send({ method: 'POST', path: '/v1/statement', headers, body: sql, signal }),
    );
    try {
      yield page;
      for (let path = pathOf(page); path !== undefined; path = pathOf(page)) {
        page = parsePage(await this.coordinator.send({ method: 'GET', path, signal }));
        yield page;
      }
    } finally {
      const path = pathOf(page);
      const cancelling =
        path && this.coordinator.send({ method: 'DELETE', path, signal: AbortSignal.timeout(CANCEL_MS) });
      // The caller is told why the statement ended. If this fails too, the server drops a query that nobody asks after.
      await Promise.allSettled([cancelling]);
    }
  }

  private sessionHeaders(properties: Properties): Record<string, string> {
    const { catalog = '', schema = '', clientTags = '' } = this.address;
    const session = Object.entries(properties).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
    const headers = {
      'Content-Type': 'text/plain; charset=utf-8',
      'X-Trino-Source': 'dbdiscover',
      'X-Trino-Time-Zone': 'UTC',
      'X-Trino-Language': 'en-US',
      // Without it, times are rounded to milliseconds.
      'X-Trino-Client-Capabilities': 'PARAMETRIC_DATETIME',
      'X-Trino-Catalog': catalog,
      'X-Trino-Schema': catalog && schema,
      'X-Trino-Client-Tags': clientTags,
      'X-Trino-Session': session.join(','),
    };
    return Object.fromEntries(Object.entries(headers).filter(([, value]) => HEADER_TEXT.test(value)));
  }
}

export async function connect(text: string, options: ConnectOptions): Promise<Driver> {
  const address = parseAddress(text, options.env);
  const driver = new TrinoDriver(address, options.limits);
  try {
    await driver.start();
    return driver;
  } catch (error) {
    await driver.close();
    throw error instanceof QueryError ? new StartError(whyNotConnected(address, error)) : error;
  }
}

function whyNotConnected(address: Address, error: QueryError): string {
  const { user = '', password, token, tls } = address;
  const place = placeOf(address);
  const known = unreachable(error.cause, place) ?? tlsFailure(error.cause, place);
  if (known) return known;
  if (error.failure === 'timeout') {
    return `Trino at ${place} ran no statement in ${CONNECT_MS / 1000} s. Check the host and any firewall, and whether the cluster is starting or its queue is long.`;
  }
  if (tls && /EPROTO|wrong version number/.test(error.message)) {
    return `${place} does not speak TLS, which a password or a token needs. Use the coordinator's HTTPS port, or for a cluster with no authentication, ssl=false and neither.`;
  }
  const cause = withoutPassword(error, { user, password: password ?? token }).replace(/\.$/, '');
  const credentials = tls
    ? 'Check the user, and the password or the token.'
    : 'Check the user, or use the HTTPS port with a password or a token.';
  const port = `Check that this is the coordinator's ${tls ? 'HTTPS port' : 'HTTP port, and add ?ssl=true if it speaks TLS'}.`;
  return `Could not connect to Trino at ${place}: ${cause}. ${error.failure === 'denied' ? credentials : port}`;
}
