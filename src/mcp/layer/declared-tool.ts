import { z } from 'zod';
import type { LayerTool } from '../../config/layer.js';
import { assertReadOnly } from '../../database/guard/guard.js';
import { rowsSchema, timeoutOf } from '../answers.js';
import { type Reach, reach } from '../arguments.js';
import { Bindings } from '../filters.js';
import { fetchPage } from '../paging.js';
import { defineTool, type Tool } from '../tool.js';
import { bound, schemaOf, slotsIn } from './parameters.js';

const PAGE_ROWS = 200;

/** A tool that runs a statement of the layer. The policy judges it like any other, also where free SQL is off. */
export function declaredTool(tool: LayerTool, { source, database }: Reach): Tool {
  const { name, description, parameters } = tool;
  const sql = database.connection.plain(tool.sql);
  const { dialect, engine } = database.connection;
  assertReadOnly(sql, engine.lexicon);
  const slots = slotsIn(sql, engine.lexicon);
  const undeclared = slots.find((slot) => !Object.hasOwn(parameters, slot.name));
  if (undeclared) throw new Error(`its SQL uses :${undeclared.name}, which is not among its parameters`);
  const unused = Object.keys(parameters).find((parameter) => slots.every((slot) => slot.name !== parameter));
  if (unused) throw new Error(`its SQL does not use :${unused}`);

  const shape = Object.entries(parameters).map(([key, parameter]) => [key, schemaOf(key, parameter)] as const);
  return defineTool({
    name,
    description,
    input: z.strictObject(Object.fromEntries(shape)),
    output: rowsSchema,
    needs: ['rows'],
    async run(args, session, { signal }) {
      const connection = source.name;
      const bindings = new Bindings(dialect);
      const statement = bound(sql, slots, args, bindings);
      const { touchesMasked: scrub } = await (await reach(session, { connection })).access.vet(statement, 'rows');
      const page = { pageRows: PAGE_ROWS, timeoutMs: timeoutOf(session.policy) };
      return fetchPage({ connection, sql: statement, params: bindings.params, scrub, ...page }, session, signal);
    },
  });
}
