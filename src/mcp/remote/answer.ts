import { z } from 'zod';
import { QueryError } from '../../domain/errors.js';
import type { Cell } from '../../domain/value.js';
import { remoteFailure } from './failure.js';
import { pythonToJson } from './python.js';

export const toolResultSchema = z.looseObject({
  content: z.array(z.looseObject({ text: z.string().optional() })).optional(),
  isError: z.boolean().optional(),
});
export type ToolResult = z.infer<typeof toolResultSchema>;

/** The rows of a SQL tool's answer, as they came. */
export interface Answer {
  /** Undefined when the server sends no names. */
  columns: string[] | undefined;
  rows: Cell[][];
  /** The server says that it left rows out. Most do not say. */
  cut: boolean;
}

type Fields = Record<string, unknown>;

const NO_ROWS = /^(null|none|.*\b(0|no) (rows|results)\b.*)?$/i;

/** Reads any of the shapes that database servers answer in, or throws a QueryError. */
export function readAnswer(result: ToolResult): Answer {
  const texts = (result.content ?? []).flatMap((item) => item.text?.trim() ?? []);
  const values = texts.map(parseText).filter((value) => typeof value === 'object' && value !== null);
  const [first = ''] = texts;
  if (result.isError || /^Error\b/.test(first)) throw remoteFailure(errorIn(values[0]) ?? first);

  const payloads = values.length > 0 ? values : [result.structuredContent ?? result];
  const answer = payloads.length === 1 ? unwrap(payloads[0]) : undefined;
  if (answer) return answer;
  if (values.length > 0 && values.every(isFields) && values.length === texts.length) return tabulate(values, {});
  const table = values.find(Array.isArray);
  if (table) return tabulate(table, {});
  if (result.content && NO_ROWS.test(first)) return tabulate([], {});
  throw new QueryError('failed', 'The MCP server answered in a form that holds no rows as JSON.');
}

function parseText(text: string): unknown {
  if (!/^[[{]/.test(text)) return undefined;
  return parseJson(text) ?? parseJson(pythonToJson(text));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The caller reports an answer in which nothing could be read.
    return undefined;
  }
}

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function errorIn(value: unknown): string | undefined {
  if (!isFields(value)) return undefined;
  const error = value.error ?? value.message;
  return typeof error === 'string' ? error : errorIn(error);
}

/** Finds the rows inside an envelope. Undefined for an object that is no envelope, so is itself a row. */
function unwrap(value: unknown): Answer | undefined {
  if (Array.isArray(value)) return tabulate(value, {});
  if (!isFields(value)) return undefined;
  if (value.success === false || value.status === 'error') throw remoteFailure(errorIn(value) ?? 'no reason given');
  if (Array.isArray(value.rows)) return tabulate(value.rows, value);
  return unwrap(Array.isArray(value.statements) ? value.statements.at(-1) : (value.data ?? value.result));
}

function tabulate(rows: unknown[], envelope: Fields): Answer {
  const declared = z.array(z.string()).safeParse(envelope.columns).data;
  const keys = isFields(rows[0]) ? Object.keys(rows[0]) : undefined;
  // Some servers sort the keys of their rows, so a list of columns is the better witness of the order.
  const columns = keys && !keys.every((key) => declared?.includes(key)) ? keys : declared;
  const cellsOf = (row: unknown): unknown[] =>
    isFields(row) ? (columns ?? []).map((name) => row[name]) : [row].flat();
  return { columns, rows: rows.map((row) => cellsOf(row).map(toCell)), cut: envelope.truncated === true };
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  return value === null || value === undefined ? null : JSON.stringify(value);
}
