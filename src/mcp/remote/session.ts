import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPError } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { ErrorCode, McpError } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import type { RemoteServer } from '../../config/target.js';
import type { Statement } from '../../database/driver.js';
import { messageOf, QueryError, StartError } from '../../domain/errors.js';
import { VERSION } from '../../domain/package-file.js';
import { type Answer, readAnswer, toolResultSchema } from './answer.js';
import { remoteFailure } from './failure.js';
import { type SqlTool, type Tool, toolSchema } from './sql-tool.js';
import { describeServer, transportTo, withoutSecrets } from './transport.js';

/** Enough of a child's standard error to hold the reason why it ended. */
const LOG_CHARACTERS = 4000;
/** HTTP statuses that blame one request, and not the connection. */
const ABOUT_ONE_CALL = [413, 422, 500];
const toolPageSchema = z.looseObject({ tools: z.array(toolSchema), nextCursor: z.string().nullish() });

export type CallOptions = Pick<Statement, 'timeoutMs' | 'signal'>;

/** Our connection to another MCP server. After a cut, the next call opens it again. */
export class Session {
  private opened?: Promise<Client>;
  private closed = false;
  private log = '';

  constructor(private readonly server: RemoteServer) {}

  /** The first contact, so a failure is a StartError. */
  async tools(): Promise<Tool[]> {
    try {
      const client = await this.client();
      const tools: Tool[] = [];
      let cursor: string | undefined;
      do {
        const page = await client.request({ method: 'tools/list', params: { cursor } }, toolPageSchema);
        tools.push(...page.tools);
        cursor = page.nextCursor || undefined;
      } while (cursor);
      return tools;
    } catch (error) {
      throw new StartError(`Could not reach the MCP server ${describeServer(this.server)}: ${this.causeOf(error)}`);
    }
  }

  async run(tool: SqlTool, sql: string, { timeoutMs, signal }: CallOptions): Promise<Answer> {
    const request = { method: 'tools/call', params: { name: tool.name, arguments: { [tool.argument]: sql } } };
    // The SDK never removes its listener, so it gets a signal that lives for this call alone.
    const call = new AbortController();
    const abort = (): void => call.abort();
    signal?.addEventListener('abort', abort);
    try {
      const client = await this.client();
      signal?.throwIfAborted();
      return readAnswer(await client.request(request, toolResultSchema, { timeout: timeoutMs, signal: call.signal }));
    } catch (error) {
      if (signal?.aborted) throw new QueryError('stopped', 'The statement was stopped.');
      const { failure, message } = await this.failureOf(error, timeoutMs);
      throw new QueryError(failure, withoutSecrets(message, this.server));
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  close(): Promise<void> {
    this.closed = true;
    return this.drop();
  }

  private async drop(): Promise<void> {
    const { opened } = this;
    this.opened = undefined;
    // One that never opened has told its caller so, and has nothing to close.
    const client = await opened?.catch(() => undefined);
    await client?.close();
  }

  private client(): Promise<Client> {
    if (this.closed) throw new QueryError('stopped', 'The connection to the MCP server is closed.');
    this.opened ??= this.open();
    return this.opened;
  }

  private async open(): Promise<Client> {
    const client = new Client({ name: 'dbdiscover', version: VERSION });
    const keep = (text: string): void => {
      this.log = (this.log + text).slice(-LOG_CHARACTERS);
    };
    await client.connect(transportTo(this.server, keep));
    return client;
  }

  private async failureOf(error: unknown, timeoutMs: number): Promise<QueryError> {
    if (error instanceof QueryError) return error;
    if (error instanceof McpError && error.code === ErrorCode.RequestTimeout) {
      return new QueryError('timeout', `The MCP server gave no answer in ${timeoutMs / 1000} s.`);
    }
    // Servers use the code of a closed connection for errors of their own too.
    if (error instanceof McpError && !error.message.endsWith('Connection closed')) return remoteFailure(error.message);
    if (error instanceof StreamableHTTPError && ABOUT_ONE_CALL.includes(error.code ?? 0)) {
      return remoteFailure(error.message);
    }
    await this.drop();
    return new QueryError('disconnected', `The connection to the MCP server was cut: ${this.causeOf(error)}`);
  }

  private causeOf(error: unknown): string {
    if (error instanceof StreamableHTTPError && (error.code === 401 || error.code === 403)) {
      return `it answered ${error.code}. Check the token.`;
    }
    const cause = messageOf(error instanceof Error && error.cause ? error.cause : error);
    if (/spawn .* ENOENT/.test(cause)) return 'there is no such command. Install it, or give its full path.';
    if (/certificate/i.test(cause)) {
      return `${cause}. Name its CA in NODE_EXTRA_CA_CERTS, or set PROXYSQL_MCP_INSECURE_SSL=1 or "insecure": true.`;
    }
    const lines = this.log.split('\n').filter((line) => line.trim() !== '');
    const said = lines.findLast((line) => /^\S.*(error|fatal)|^error|^fatal/i.test(line)) ?? lines.at(-1);
    return withoutSecrets(said ? `${cause}. It said: ${said}` : cause, this.server).replace(/\s+/g, ' ');
  }
}
