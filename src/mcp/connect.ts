import type { Environment, Target } from '../config/target.js';
import { Connection, type ConnectionOptions } from '../database/connection.js';
import { engineFor } from '../database/engines/index.js';

/** Opens a target: directly, or through another MCP server, which is just one more driver. */
export async function connect(target: Target, env: Environment, options: ConnectionOptions): Promise<Connection> {
  const connectOptions = { limits: options.limits, env };
  if (target.kind === 'remote') {
    const { engine, driver } = await (await import('./remote/connect.js')).connectRemote(target, connectOptions);
    return new Connection(engine, driver, options);
  }
  const engine = engineFor(target.address);
  return new Connection(engine, await engine.connect(target.address, connectOptions), options);
}
