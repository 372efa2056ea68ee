import { z } from 'zod';
import type { Table } from '../domain/structure.js';
import type { Session, Source } from './session.js';

export const connectionArguments = z.object({
  connection: z.string().optional().describe('A name from list_connections; needed only when there are several'),
});

export const tableArguments = connectionArguments.extend({
  schema: z.string().optional(),
  table: z.string(),
});

export function sourceOf(session: Session, args: z.infer<typeof connectionArguments>): Source {
  const source = session.sources.find(({ name }) => args.connection === undefined || name === args.connection);
  if (!source) throw new Error(`There is no connection "${args.connection}". Call list_connections.`);
  return source;
}

export async function tableOf(source: Source, args: z.infer<typeof tableArguments>): Promise<Table> {
  const { tables } = await source.database.connection.structure();
  const table = tables.find(({ schema, name }) => name === args.table && (args.schema ?? schema) === schema);
  if (!table) throw new Error(`There is no table "${args.table}". Call list_tables.`);
  return table;
}
