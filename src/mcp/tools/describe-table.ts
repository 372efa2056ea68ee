import { z } from 'zod';
import { findingSchema } from '../../domain/finding.js';
import { hypothesisSchema } from '../../domain/hypothesis.js';
import { sameTable, type TableLike } from '../../domain/place.js';
import { columnSchema, tableSchema } from '../../domain/structure.js';
import { fitting } from '../answers.js';
import { reachTable, tableArguments } from '../arguments.js';
import { knowledgeOf } from '../knowledge/discovery.js';
import { linkSchema, linksOf } from '../knowledge/links.js';
import { defineTool } from '../tool.js';

const describedColumnSchema = columnSchema
  .pick({ name: true, type: true, nullable: true, default: true, enumValues: true, unreadable: true })
  .extend({
    masked: z.boolean().optional().describe('Its values cannot be selected'),
    meaning: z.string().optional(),
    description: z.string().optional(),
  });

export const describeTable = defineTool({
  name: 'describe_table',
  description:
    "A table's or view's columns, key and indexes, with what the last discovery found: its meaning, its joins " +
    '(undeclared ones too), the rules that its rows keep, and its known faults. Read it before you query a table.',
  input: tableArguments,
  output: tableSchema.pick({ schema: true, name: true, kind: true, unreadable: true }).extend({
    description: z.string().optional(),
    role: z.string().optional(),
    rows: z.number().nullable(),
    primary_key: z.object({ columns: z.array(z.string()), declared: z.boolean() }).nullable(),
    columns: z.array(describedColumnSchema),
    indexes: z.array(z.object({ name: z.string(), columns: z.array(z.string()), unique: z.boolean() })),
    references: z.array(linkSchema),
    referenced_by: z.array(linkSchema),
    rules: z.array(hypothesisSchema.pick({ statement: true, status: true })),
    findings: z.array(findingSchema.pick({ id: true, rule: true, severity: true, title: true, impact: true })),
    discovered_at: z.string().optional().describe('Absent when no discovery has covered this table'),
  }),
  async run(args, session) {
    const { table, ...reached } = await reachTable(session, args);
    const { discovery } = knowledgeOf(reached, session.policy);
    const isOwn = (place: TableLike): boolean => sameTable(place, table);
    const found = discovery?.tables.find(isOwn);
    const masked = table.unreadable ? reached.access.knownMasked(table) : await reached.access.masked(table);
    const links = await linksOf(reached, session);
    const key = table.primaryKey ? { columns: table.primaryKey, declared: true } : found?.primaryKey;
    const rules = (discovery?.hypotheses ?? [])
      .filter((rule) => isOwn(rule) && ['confirmed', 'broken'].includes(rule.status))
      .map(({ statement, status }) => ({ statement, status }));
    const findings = (discovery?.findings ?? [])
      .filter(isOwn)
      .map(({ id, rule, severity, title, impact }) => ({ id, rule, severity, title, impact }));
    return {
      schema: table.schema,
      name: table.name,
      kind: table.kind,
      unreadable: table.unreadable,
      description: found?.description?.text ?? table.comment,
      role: found?.role,
      rows: found?.rows ?? table.estimatedRows,
      primary_key: key ? { columns: key.columns, declared: key.declared } : null,
      columns: table.columns.map((column) => {
        const known = found?.columns.find(({ name }) => name === column.name);
        return describedColumnSchema.parse({
          ...column,
          masked: masked.has(column.name) || undefined,
          meaning: known?.meaning === 'unknown' ? undefined : known?.meaning,
          description: known?.description?.text ?? column.comment,
        });
      }),
      indexes: table.indexes.map(({ name, columns, unique }) => ({ name, columns, unique })),
      references: links.filter(({ from }) => isOwn(from)),
      referenced_by: fitting(
        links.filter(({ to }) => isOwn(to)),
        session.policy,
      ),
      rules: fitting(rules, session.policy),
      findings: fitting(findings, session.policy),
      discovered_at: found && discovery?.run.startedAt,
    };
  },
});
