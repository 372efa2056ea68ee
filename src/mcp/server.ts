import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { CallToolRequestSchema, type CallToolResult, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { messageOf, QueryError } from '../domain/errors.js';
import { VERSION } from '../domain/package-file.js';
import type { Session } from './session.js';
import type { Tool } from './tool.js';

function failure(error: unknown): CallToolResult {
  const _meta = error instanceof QueryError ? { failure: error.failure } : undefined;
  return { isError: true, content: [{ type: 'text', text: messageOf(error) }], _meta };
}

function describe(tool: Tool) {
  return {
    name: tool.name,
    description: tool.description,
    inputSchema: z.toJSONSchema(tool.input, { io: 'input' }),
    outputSchema: z.toJSONSchema(tool.output),
    annotations: { readOnlyHint: !tool.writesCatalog, openWorldHint: false },
  };
}

export function createServer(session: Session, tools: readonly Tool[]): Server {
  const server = new Server({ name: 'dbdiscover', version: VERSION }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: tools.map(describe) }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal }) => {
    try {
      const tool = tools.find(({ name }) => name === params.name);
      if (!tool) throw new Error(`There is no tool "${params.name}".`);
      const args = tool.input.safeParse(params.arguments ?? {});
      if (!args.success) throw new Error(z.prettifyError(args.error));
      const answer = await tool.run(args.data, session, signal);
      return { structuredContent: answer, content: [{ type: 'text', text: JSON.stringify(answer) }] };
    } catch (error) {
      return failure(error);
    }
  });
  return server;
}
