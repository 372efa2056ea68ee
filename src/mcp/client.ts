import { Client, type ClientOptions } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv';
import type { z } from 'zod';
import { QueryError, queryFailures } from '../domain/errors.js';
import { VERSION } from '../domain/package-file.js';
import { createServer } from './server.js';
import type { Session } from './session.js';
import type { Tool } from './tool.js';

/** The longest delay that a timer takes. The SDK would give up after 60 s; our statements have limits of their own. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;

let validator: AjvJsonSchemaValidator | undefined;

/** Left to itself, the SDK builds a JSON Schema compiler for each end of each link, and probes never need one. */
const SHARED: Pick<ClientOptions, 'jsonSchemaValidator'> = {
  jsonSchemaValidator: {
    getValidator(schema) {
      validator ??= new AjvJsonSchemaValidator();
      return validator.getValidator(schema);
    },
  },
};

export interface ToolListing {
  name: string;
  description?: string;
  inputSchema: Record<string, unknown>;
}

function textOf(result: CallToolResult): string {
  return result.content.map((part) => (part.type === 'text' ? part.text : '')).join('');
}

/** An MCP client, linked in memory to a server of its own. */
export class ToolClient {
  private constructor(private readonly client: Client) {}

  static async connect(session: Session, tools: readonly Tool[]): Promise<ToolClient> {
    const [clientEnd, serverEnd] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: `dbdiscover-${session.author.agent}`, version: VERSION }, SHARED);
    await Promise.all([createServer(session, tools, SHARED).connect(serverEnd), client.connect(clientEnd)]);
    return new ToolClient(client);
  }

  /** For code: a typed answer, or an error. A failed statement comes back as the QueryError that it was. */
  async call<Input extends z.ZodObject, Output extends z.ZodObject>(
    tool: Tool<Input, Output>,
    args: z.input<Input>,
  ): Promise<z.output<Output>> {
    const result = await this.send(tool.name, args);
    if (!result.isError) return result.structuredContent as z.output<Output>;
    const failure = queryFailures.find((known) => known === result._meta?.failure);
    throw failure ? new QueryError(failure, textOf(result)) : new Error(textOf(result));
  }

  /** For a model: the answer or the failure, as text. */
  async callByName(name: string, args: Record<string, unknown>): Promise<{ text: string; isError: boolean }> {
    const result = await this.send(name, args);
    return { text: textOf(result), isError: result.isError === true };
  }

  async listTools(): Promise<ToolListing[]> {
    return (await this.client.listTools()).tools;
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private async send(name: string, args: Record<string, unknown>): Promise<CallToolResult> {
    const result = await this.client.callTool({ name, arguments: args }, undefined, { timeout: NO_TIMEOUT_MS });
    return result as CallToolResult;
  }
}
