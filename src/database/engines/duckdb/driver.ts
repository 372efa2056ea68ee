import { messageOf, StartError } from '../../../domain/errors.js';
import type { Driver } from '../../driver.js';
import type { ConnectOptions } from '../../engine.js';
import { existingPath } from './address.js';
import { Instance } from './instance.js';

function openFailure(path: string, message: string): string {
  if (/lock/i.test(message)) return `${path} is open for writing in another program. Close it there, or read a copy.`;
  if (/not a valid DuckDB/.test(message)) return `${path} is not a DuckDB database. Check the path.`;
  return `Cannot read ${path} (${message.split('\n')[0]}). Check its permissions, and that DuckDB itself can open it.`;
}

export async function connect(address: string, options: ConnectOptions): Promise<Driver> {
  const path = existingPath(address, options.env);
  const instance = await Instance.open(() => path, options).catch((error) => {
    throw error instanceof StartError ? error : new StartError(openFailure(path, messageOf(error)));
  });
  await instance.seal();
  return { identity: `duckdb:${path}`, query: (statement) => instance.query(statement), close: () => instance.close() };
}
