import type { Environment, Target } from '../config/target.js';
import { Connection, type ConnectionOptions } from '../database/connection.js';
import { engineFor } from '../database/engines/index.js';
import { StartError } from '../domain/errors.js';

/** Opens a target: directly, or through another MCP server, which is just one more driver. */
export async function connect(target: Target, env: Environment, options: ConnectionOptions): Promise<Connection> {
  if (target.kind === 'remote') throw new StartError('No driver for another MCP server is installed.');
  const engine = engineFor(target.address);
  return new Connection(engine, await engine.connect(target.address, { limits: options.limits, env }), options);
}
