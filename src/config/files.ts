import { z } from 'zod';

function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

const DELIMITER_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t' };

const texts = z.preprocess((given) => (typeof given === 'string' ? [given] : given), z.array(z.string()));

/** How a text file is written. Whatever is left out is worked out from the file. */
const fileFormatSchema = z.strictObject({
  encoding: z.string().refine(isEncoding, 'must be an encoding such as utf-8, utf-16 or windows-1250').optional(),
  delimiter: z
    .string()
    .overwrite((given) => DELIMITER_NAMES[given.toLowerCase()] ?? given)
    .regex(/^[\t!#-/:-@[\]-`{-~]$/, 'must be one punctuation mark in quotes, such as ";", or tab')
    .optional(),
  header: z.union([z.int().positive(), z.boolean()]).optional().describe('Its line, or whether there is one'),
  decimal: z.enum(['point', 'comma']).optional(),
  dates: z.enum(['day-first', 'month-first']).optional(),
  nulls: texts.optional().describe('What stands for no value, besides an empty field'),
  text: texts.optional().describe('Globs for the columns that stay text'),
  combine: z.boolean().optional().describe('Whether a folder of like files is one table'),
});
export type FileFormat = z.infer<typeof fileFormatSchema>;

export const fileSettingsSchema = fileFormatSchema.extend({
  overrides: z.record(z.string(), fileFormatSchema).default({}).describe("By a glob for a file's path in the folder"),
});
export type FileSettings = z.infer<typeof fileSettingsSchema>;
