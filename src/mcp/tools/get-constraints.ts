import { z } from 'zod';
import { refOf } from '../../domain/place.js';
import { tableSchema, uniqueKeys } from '../../domain/structure.js';
import { fitting } from '../answers.js';
import { reach, schemaArguments, tableIn } from '../arguments.js';
import { defineTool } from '../tool.js';

export const getConstraints = defineTool({
  name: 'get_constraints',
  description: 'The declared primary keys, unique keys, foreign keys and checks, of one table or of all.',
  input: schemaArguments.extend({ table: z.string().optional(), offset: z.int().min(0).default(0) }),
  output: z.object({
    tables: z.array(
      z.object({
        schema: z.string(),
        table: z.string(),
        primary_key: tableSchema.shape.primaryKey,
        unique: z.array(z.array(z.string())),
        foreign_keys: tableSchema.shape.foreignKeys,
        checks: tableSchema.shape.checks,
      }),
    ),
    next_offset: z.number().optional(),
  }),
  async run({ schema, table: name, offset, ...args }, session) {
    const { structure } = (await reach(session, args)).access;
    const chosen =
      name === undefined
        ? structure.tables.filter((table) => table.kind === 'table' && (!schema || table.schema === schema))
        : [tableIn(structure, { schema, table: name })];
    const described = chosen.slice(offset).map((table) => ({
      ...refOf(table),
      primary_key: table.primaryKey,
      unique: uniqueKeys(table).filter((columns) => columns.join() !== table.primaryKey?.join()),
      foreign_keys: table.foreignKeys,
      checks: table.checks,
    }));
    const tables = fitting(described, session.policy);
    return { tables, next_offset: tables.length < described.length ? offset + tables.length : undefined };
  },
});
