import { z } from 'zod';
import { cellSchema } from '../../domain/value.js';

export const queryResultSchema = z.object({
  columns: z.array(z.string()),
  rows: z.array(z.array(cellSchema)),
  truncated: z.boolean().describe('More rows exist than were returned'),
});
