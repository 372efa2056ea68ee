import { Catalog } from '../catalog/catalog.js';
import type { Connection } from '../database/connection.js';
import { databaseOver } from '../database/database.js';
import { UNRESTRICTED } from '../database/policy/policy.js';
import { ToolClient } from '../mcp/client.js';
import { connect } from '../mcp/connect.js';
import type { Tool } from '../mcp/tool.js';
import { type DiscoverOptions, toJob } from '../run/options.js';

/** For a command that is one call of a tool. Whoever runs it holds the credentials, so no policy applies. */
export async function withTools<Result>(
  tools: Tool[],
  options: DiscoverOptions,
  work: (client: ToolClient, connection: Connection) => Promise<Result>,
): Promise<Result> {
  const { target, env, scope, settings, timeout } = toJob(options);
  const connection = await connect(target, env, { limits: settings.limits, files: settings.files, scope });
  const catalog = Catalog.open(':memory:');
  try {
    const database = databaseOver(connection, { exact: true, budgetSeconds: timeout, privacy: settings.privacy });
    const author = { agent: 'command', round: 1, measured: false };
    const session = { sources: [{ name: 'database', database, runId: 0 }], catalog, policy: UNRESTRICTED, author };
    return await work(await ToolClient.connect(session, tools), connection);
  } finally {
    catalog.close();
    await connection.close();
  }
}
