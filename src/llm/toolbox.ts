import { ToolClient, type ToolListing } from '../mcp/client.js';
import type { Session } from '../mcp/session.js';
import type { Tool } from '../mcp/tool.js';
import type { Toolbox } from './conversation.js';

/** The schemas go with every request, so they lose what tells a model nothing: there is one connection here. */
function lean({ name, description, inputSchema }: ToolListing): ToolListing {
  const json = JSON.stringify(inputSchema, (key, value) => {
    const isNoise = key === '$schema' || key === 'connection' || Math.abs(value) === Number.MAX_SAFE_INTEGER;
    return isNoise ? undefined : value;
  });
  return { name, description, inputSchema: JSON.parse(json) };
}

/** Lends a model its own MCP connection, on which only these tools exist and the session's policy holds. */
export async function withToolbox<Result>(
  session: Session,
  tools: readonly Tool[],
  work: (toolbox: Toolbox) => Promise<Result>,
): Promise<Result> {
  const client = await ToolClient.connect(session, tools);
  try {
    const listings = (await client.listTools()).map(lean);
    return await work({ listings, call: (name, args) => client.callByName(name, args) });
  } finally {
    await client.close();
  }
}
