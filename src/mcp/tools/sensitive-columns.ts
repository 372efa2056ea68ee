import { z } from 'zod';
import { sensitivitySchema } from '../../domain/sensitivity.js';
import { sourceOf, tableArguments, tableOf } from '../arguments.js';
import { defineTool } from '../tool.js';

export const sensitiveColumns = defineTool({
  name: 'sensitive_columns',
  description: "Which of a table's columns hold personal, financial, health or credential data.",
  input: tableArguments,
  output: z.object({ columns: z.array(sensitivitySchema.extend({ name: z.string() })) }),
  async run(args, session) {
    const source = sourceOf(session, args);
    const table = await tableOf(source, args);
    const { sensitive } = source.database;
    const readsRows = session.policy.values !== 'schema-only' && !table.unreadable;
    const found = readsRows ? await sensitive.of(table) : sensitive.known(table);
    return { columns: [...found].map(([name, sensitivity]) => ({ name, ...sensitivity })) };
  },
});
