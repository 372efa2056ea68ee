import { z } from 'zod';
import { type Dialect, escapeLike } from '../database/dialect.js';
import { lookUpOf, type MaskedTests, NARROWING, NO_TESTS } from '../database/policy/masked-tests.js';
import { bytesLiterals } from '../database/value-match.js';
import type { Column } from '../domain/structure.js';
import type { Cell } from '../domain/value.js';

const scalar = z.union([z.string(), z.number(), z.boolean()]);

/** Keeps a statement under every engine's bound on parameters. */
const MAX_LIST = 200;
export const MAX_FILTERS = 8;

/** A filter's operator and operand. What it applies to is named beside them. */
export const testSchema = z.strictObject({
  op: z
    .enum(['=', '!=', '<', '<=', '>', '>=', 'in', 'not_in', 'like', 'contains', 'is_null', 'is_not_null'])
    .default('='),
  value: z
    .union([scalar, z.array(scalar).min(1).max(MAX_LIST)])
    .optional()
    .describe('A list for in and not_in'),
});
export type Test = z.infer<typeof testSchema>;

function isNullTest({ op }: Test): boolean {
  return op === 'is_null' || op === 'is_not_null';
}

/** What a filter asks, if its column is masked. */
export function testsOf(test: Test): MaskedTests {
  if (isNullTest(test)) return NO_TESTS;
  return ['=', '!=', 'in', 'not_in'].includes(test.op) ? lookUpOf([test.value].flat().length) : NARROWING;
}

/** What a filter's expression holds, where that is known. */
export type Filtered = Pick<Column, 'family' | 'type'>;

/** Collects the values of a statement, which travel beside its text and never in it. */
export class Bindings {
  readonly params: Cell[] = [];

  constructor(private readonly dialect: Dialect) {}

  /** The placeholder for a value. Call it in the order in which they stand in the statement. */
  bind(value: Cell): string {
    return this.dialect.placeholder(this.params.push(value), value);
  }

  /** The SQL for an operand. Text that spells bytes would be compared as text, and so match nothing. */
  private operands(value: Cell, column?: Filtered): string[] {
    const bytes = column?.family === 'binary' && typeof value === 'string' ? bytesLiterals(this.dialect, value) : [];
    if (bytes.length > 0) return bytes;
    return [column ? this.dialect.operand(this.bind(value), value, column) : this.bind(value)];
  }

  /** `text` is the same expression as text, for the operators that match patterns. */
  condition(expression: string, text: string, test: Test, column?: Filtered): string {
    const isBinary = column?.family === 'binary';
    const { op, value } = test;
    if (isNullTest(test)) return `${expression} IS ${op === 'is_null' ? '' : 'NOT '}NULL`;
    if (value === undefined) throw new Error(`The operator ${op} needs a value. To look for NULL, use is_null.`);
    const takesList = op === 'in' || op === 'not_in';
    if (Array.isArray(value) && !takesList) throw new Error(`The operator ${op} takes one value. For a list, use in.`);
    if (takesList || Array.isArray(value) || (isBinary && (op === '=' || op === '!='))) {
      const list = [value].flat().flatMap((item) => this.operands(item, column));
      return `${expression} ${op === 'in' || op === '=' ? 'IN' : 'NOT IN'} (${list.join(', ')})`;
    }
    if (op === 'like') return `${text} LIKE ${this.bind(String(value))}`;
    if (op !== 'contains') return `${expression} ${op === '!=' ? '<>' : op} ${this.operands(value, column)[0]}`;
    const { dialect } = this;
    // The engine lowers both sides, since SQLite's lower() leaves letters beyond ASCII as they are.
    const lowered = (pattern: string): string => dialect.lower(this.bind(pattern));
    return dialect.like(dialect.lower(text), `%${escapeLike(String(value))}%`, lowered);
  }
}
