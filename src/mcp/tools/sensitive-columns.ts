import { z } from 'zod';
import { UNRESTRICTED } from '../../database/policy/policy.js';
import { sensitivitySchema } from '../../domain/sensitivity.js';
import { guarded } from '../answers.js';
import { reachTable, tableArguments } from '../arguments.js';
import { defineTool } from '../tool.js';

export const sensitiveColumns = defineTool({
  name: 'sensitive_columns',
  description: "Which of a table's columns hold personal, financial, health or credential data.",
  input: tableArguments,
  output: z.object({ columns: z.array(sensitivitySchema.extend({ name: z.string() })) }),
  async run(args, session) {
    const { database, access, table } = await reachTable(session, args);
    const whole = access.wholeOf(table);
    const readsRows = session.policy.values !== 'schema-only' && !table.unreadable;
    const found = readsRows
      ? await guarded(database.derived.of(whole), session.policy !== UNRESTRICTED)
      : database.sensitive.known(whole);
    return {
      columns: table.columns.flatMap(({ name }) => {
        const sensitivity = found.get(name);
        return sensitivity ? [{ name, ...sensitivity }] : [];
      }),
    };
  },
});
