import { describe, expect, it } from 'vitest';
import { readAnswer } from '../../../src/mcp/remote/answer.js';
import { findSqlTool } from '../../../src/mcp/remote/sql-tool.js';

const texts = (...values: unknown[]) => ({
  content: values.map((value) => ({ text: typeof value === 'string' ? value : JSON.stringify(value) })),
});
const objects = [
  { b: 'x', a: null },
  { b: "it's\n", a: 2 },
];
const cells = objects.map(Object.values);

describe('readAnswer', () => {
  it.each([
    ['DBHub', texts({ success: true, data: { rows: objects, count: 2 } })],
    ['DBHub 1.2', texts({ success: true, data: { statements: [{ rows: objects }] } })],
    ['an array of rows', texts(objects)],
    ['rows and a timing', texts(objects, 'Query execution time: 1.2 ms')],
    ['an item for each row', texts(...objects)],
    ['sorted keys', texts({ success: true, columns: ['b', 'a'], rows: objects.map(({ a, b }) => ({ a, b })) })],
    ['arrays with names', texts({ columns: ['b', 'a'], rows: cells })],
    ["Python's repr", texts(`[{'b': 'x', 'a': None}, {'b': "it's\\n", 'a': 2}]`)],
    ['structured content alone', { structuredContent: { result: objects } }],
    ['a bare result', { success: true, result: { rows: objects } }],
  ])('reads %s', (_, result) => {
    expect(readAnswer(result)).toEqual({ columns: ['b', 'a'], rows: cells, cut: false });
  });

  it('reads rows with no names, one row by itself, and no rows', () => {
    expect(readAnswer(texts({ success: true, columns: 2, rows: cells }))).toEqual({ rows: cells, cut: false });
    expect(readAnswer(texts(objects[0])).rows).toEqual([cells[0]]);
    for (const empty of [texts(), texts([]), texts('null'), texts('The query returned 0 rows.')]) {
      expect(readAnswer(empty).rows).toEqual([]);
    }
  });

  it("reads the values of Python's repr", () => {
    const repr = String.raw`[{'a': Decimal('1.50'), 'b': '\x01\u200b\\ \'"', 'c': '', 'd': (1, True), 'e': 'None (x)', 'f': [{'k': False}]}]`;
    expect(readAnswer(texts(repr)).rows).toEqual([
      ['1.50', `\x01\u200b\\ '"`, '', '[1,true]', 'None (x)', '[{"k":false}]'],
    ]);
  });

  it.each([
    ['refused', { ...texts({ success: false, error: 'Read-only mode is enabled.' }), isError: true }],
    ['refused', texts({ success: false, error: 'SQL contains disallowed keywords' })],
    ['refused', { ...texts('Error: Parsing failed: Expected "("'), isError: true }],
    ['denied', texts('Error: permission denied for table t')],
    ['timeout', texts('Error: canceling statement due to statement timeout')],
    ['disconnected', texts({ success: false, error: 'MySQL server has gone away' })],
    ['failed', texts('Error: relation "t" does not exist')],
    ['failed', texts('| a |\n|---|\n| 1 |')],
    ['failed', texts('[{"a": 1}, {"a"')],
  ])('reports a failure as %s, never as no rows', (failure, result) => {
    expect(() => readAnswer(result)).toThrow(expect.objectContaining({ failure }));
  });
});

describe('findSqlTool', () => {
  const tool = (name: string, ...required: string[]) => ({
    name,
    inputSchema: { properties: Object.fromEntries(required.map((argument) => [argument, {}])), required },
  });

  it('prefers a tool that only reads, and passes over those with another job', () => {
    const tools = [tool('explain_sql', 'sql'), tool('write_query', 'query'), tool('execute_sql', 'sql')];
    expect(findSqlTool(tools, undefined).name).toBe('execute_sql');
    expect(findSqlTool([...tools, tool('read_query', 'query')], undefined)).toMatchObject({ argument: 'query' });
    expect(findSqlTool([tool('my-warehouse', 'sql')], undefined).name).toBe('my-warehouse');
  });

  it('names the tools when none will do', () => {
    const tools = [tool('search', 'query'), tool('run_sql', 'sql', 'project')];
    expect(() => findSqlTool(tools, undefined)).toThrow(/It offers search and run_sql/);
  });
});
