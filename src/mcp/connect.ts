import type { Environment, Target } from '../config/target.js';
import { Connection, type ConnectionOptions } from '../database/connection.js';
import type { ConnectOptions } from '../database/engine.js';
import { engineFor } from '../database/engines/index.js';

type Options = ConnectionOptions & Pick<ConnectOptions, 'files' | 'schemaOnly'>;

/** Opens a target: directly, or through another MCP server, which is just one more driver. */
export async function connect(target: Target, env: Environment, options: Options): Promise<Connection> {
  const { limits, scope, files, schemaOnly } = options;
  const connectOptions = { limits, scope, files, schemaOnly, env };
  if (target.kind === 'remote') {
    const { engine, driver } = await (await import('./remote/connect.js')).connectRemote(target, connectOptions);
    return new Connection(engine, driver, options);
  }
  const engine = engineFor(target.address, env);
  return new Connection(engine, await engine.connect(target.address, connectOptions), options);
}
