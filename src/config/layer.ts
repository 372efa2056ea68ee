import { z } from 'zod';

/** What every MCP client accepts as the name of a tool or an argument. */
const name = z.string().regex(/^[a-zA-Z]\w{0,55}$/, 'use letters, digits and _, starting with a letter, 56 at most');
const scalar = z.union([z.string(), z.number(), z.boolean()]);
const connection = z.string().optional().describe('By default, the first that is served');

function isPattern(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern, 'u'));
  } catch {
    return false;
  }
}

const parameterSchema = z.strictObject({
  type: z.enum(['string', 'integer', 'number', 'boolean', 'date']).default('string'),
  description: z.string().optional(),
  required: z.boolean().optional().describe('By default, unless it has a default'),
  default: scalar.optional(),
  enum: z.array(scalar).min(1).optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  pattern: z.string().refine(isPattern, 'it is not a regular expression').optional(),
});
export type Parameter = z.infer<typeof parameterSchema>;

const toolSchema = z.strictObject({
  name,
  description: z.string().min(1),
  connection,
  sql: z.string().describe('One query, with :name for each parameter'),
  parameters: z.record(name, parameterSchema.prefault({})).default({}),
});
export type LayerTool = z.infer<typeof toolSchema>;

const dimensionSchema = z
  .strictObject({
    column: z.string().optional(),
    grain: z.enum(['day', 'month']).optional(),
    sql: z.string().optional(),
    description: z.string().optional(),
  })
  .refine(({ column, sql }) => (column === undefined) !== (sql === undefined), 'give either column or sql')
  .refine(({ column, grain }) => !grain || column, 'grain needs a column');

const cubeSchema = z.strictObject({
  name,
  description: z.string().optional(),
  connection,
  schema: z.string().optional(),
  table: z.string(),
  dimensions: z.record(name, dimensionSchema).default({}),
  measures: z
    .record(name, z.strictObject({ sql: z.string(), description: z.string().optional() }))
    .refine((measures) => Object.keys(measures).length > 0, 'give at least one'),
});
export type Cube = z.infer<typeof cubeSchema>;

const promptSchema = z.strictObject({
  name,
  description: z.string().optional(),
  arguments: z
    .record(
      name,
      z
        .strictObject({
          description: z.string().optional(),
          required: z.boolean().default(true),
          enum: z.array(z.string()).optional(),
        })
        .prefault({}),
    )
    .default({}),
  text: z.string().describe('With {{name}} for each argument'),
});
export type LayerPrompt = z.infer<typeof promptSchema>;

/** A semantic layer: what a team has agreed to call things, and how they are computed. */
export const layerSchema = z.strictObject({
  tools: z.array(toolSchema).default([]),
  cubes: z.array(cubeSchema).default([]),
  prompts: z.array(promptSchema).default([]),
  glossary: z.array(z.strictObject({ term: z.string(), definition: z.string() })).default([]),
});
export type Layer = z.output<typeof layerSchema>;
export type LayerInput = z.input<typeof layerSchema>;
