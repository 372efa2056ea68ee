import type { z } from 'zod';
import type { Session } from './session.js';

export interface Tool<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodObject = z.ZodObject> {
  readonly name: string;
  readonly description: string;
  readonly input: Input;
  readonly output: Output;
  /** It changes the catalog. No tool changes the database. */
  readonly writesCatalog?: boolean;
  run(args: z.output<Input>, session: Session, signal: AbortSignal): Promise<z.output<Output>>;
}

export function defineTool<Input extends z.ZodObject, Output extends z.ZodObject>(
  tool: Tool<Input, Output>,
): Tool<Input, Output> {
  return tool;
}
