import { z } from 'zod';

/** Rows of a file that could not be read as they stand. */
const fileFaultSchema = z.object({
  kind: z.enum(['too-few-fields', 'too-many-fields', 'not-a-record', 'misfit']),
  column: z.string().optional().describe('Of a misfit'),
  expected: z.string().describe('What was due, such as "a date" or "5 fields"'),
  rows: z.number(),
  lines: z.array(z.object({ path: z.string(), line: z.number() })).describe('The first few'),
  from: z.string().describe('The FROM item that gives the rows as they are written'),
  where: z.string(),
});
export type FileFault = z.infer<typeof fileFaultSchema>;

/** How a table was read from loose files. It holds no cell's value. */
export const dataFileSchema = z.object({
  path: z.string().describe('Of the file, or of the folder of files, within the folder that was named'),
  files: z.number(),
  format: z.string().describe('Such as "CSV, Windows-1252, semicolons"'),
  typesInferred: z.boolean().optional().describe('Its types come from its values, and so may change with them'),
  notes: z.array(z.string()).describe('What was left out, renamed or read as no value'),
  doubts: z.array(z.string()).describe('What the file leaves open, each with the setting that decides'),
  faults: z.array(fileFaultSchema),
});
export type DataFile = z.infer<typeof dataFileSchema>;
