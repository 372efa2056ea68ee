import { describe, expect, it } from 'vitest';
import { readColumn, readFile } from './reading.js';

/** More rows than types are proposed from. */
const many = (cell: string) => Array.from({ length: 1500 }, () => cell);

describe('a column takes the type of its values', () => {
  it.each<[string[], string, unknown[]]>([
    [['1', '-20', '1234567890123456789'], 'BIGINT', [1, -20, '1234567890123456789']],
    [['12.0', '', '7.0'], 'BIGINT', [12, null, 7]],
    [['1,200.5', '.5', '+3.25'], 'DECIMAL(18,2)', [1200.5, 0.5, 3.25]],
    [['1 200,50', '3,00-', '(4,00)'], 'DECIMAL(18,2)', [1200.5, -3, -4]],
    [["1'200.50", '3'], 'DECIMAL(18,2)', [1200.5, 3]],
    [['1.5e-3', '0.30000000000000004'], 'DOUBLE', [0.0015, 0.30000000000000004]],
    [['−1.5', '2'], 'DECIMAL(18,1)', [-1.5, 2]],
    [['12345678901234567.89'], 'DECIMAL(38,2)', ['12345678901234567.89']],
    [['1.5', 'inf'], 'DOUBLE', [1.5, 'Infinity']],
    [[' 1 ', '2', 'NA'], 'BIGINT', [1, 2, null]],
    [['WAHR', 'FALSCH'], 'BOOLEAN', [true, false]],
    [['t', 'f'], 'BOOLEAN', [true, false]],
    [['2024-03-31', '2024-03-31T02:30:00.5'], 'TIMESTAMP', ['2024-03-31 00:00:00', '2024-03-31 02:30:00.5']],
    [
      ['2024-03-31 02:30:00+02', '2024-03-31T02:30:00Z'],
      'TIMESTAMP WITH TIME ZONE',
      ['2024-03-31 00:30:00+00', '2024-03-31 02:30:00+00'],
    ],
    [['3/31/24 2:30 PM', '4/1/2024'], 'TIMESTAMP', ['2024-03-31 14:30:00', '2024-04-01 00:00:00']],
    [['31-MAR-24', '1 Apr 2024', 'May 2, 2024'], 'DATE', ['2024-03-31', '2024-04-01', '2024-05-02']],
    [['02:30:00'], 'TIME', ['02:30:00']],
  ])('%j', async (cells, type, values) => expect(await readColumn(cells)).toMatchObject({ type, values, faults: [] }));

  it.each([
    ['codes with leading zeros', ['12', '34', '007']],
    ['a leading zero that comes late', [...many('12'), '007']],
    ['a house number with a letter', [...many('12'), '12a']],
    ['telephone numbers', ['+49301234', '+49305678']],
    ['numbers too long for any type', ['123456789012345678901234', '123456789012345678901235']],
    ['long ids, one of which a spreadsheet has rounded', ['9007199254740993', '9007199254740995', '9.0E+15']],
    ['versions', ['1.2.10', '1.3.11']],
    ['countries', ['NA', 'DE']],
    ['words that take over', [...many('1'), ...many('none')]],
    ['days that mostly do not exist', ['2024-13-45', '2024-02-30', '2024-01-01']],
    ['a first value that comes late', [...many(''), 'late']],
  ])('and stays text for %s', async (_, cells) => {
    expect(await readColumn(cells)).toMatchObject({
      type: 'VARCHAR',
      values: cells.map((cell) => cell || null),
      faults: [],
    });
  });

  it.each<[string[], string, unknown]>([
    [[...many('1'), '1.125'], 'DECIMAL(18,3)', 1.125],
    [[...many('1.5'), '1.125'], 'DECIMAL(18,3)', 1.125],
    [[...many(''), '5'], 'BIGINT', 5],
    [[...many('1'), '\\N'], 'BIGINT', null],
    [[...many('2024-03-31'), '2024-03-31 02:30'], 'TIMESTAMP', '2024-03-31 02:30:00'],
    [[...many('01/02/2024'), '01/31/2024'], 'DATE', '2024-01-31'],
    [[...many('01/02/2024'), '31/01/2024'], 'DATE', '2024-01-31'],
  ])('widened by a late row, case %#', async (cells, type, last) => {
    const column = await readColumn(cells, {}, 'x', ',');
    expect([column.type, column.values.at(-1), column.faults, column.doubts]).toEqual([type, last, [], []]);
  });

  it('and a few that do not fit are faults, with their lines', async () => {
    const column = await readColumn([...many('1'), 'n/a', '3', '12x'], {}, 'quantity');
    expect([column.type, column.faults]).toEqual(['BIGINT', ['quantity 1502,1504']]);
    expect(await readColumn([...many('1'), 'n/a'], { nulls: 'n/a' })).toMatchObject({ type: 'BIGINT', faults: [] });
    expect(await readColumn([...many('1'), 'n/a'], { text: 'x' })).toMatchObject({ type: 'VARCHAR', faults: [] });
  });

  it('but not where its name says that 1.10 is no number, or JSON has it in quotes', async () => {
    expect((await readColumn(['1.1', '1.10'], {}, 'app_version')).values).toEqual(['1.1', '1.10']);
    expect((await readFile('{"a": "12", "b": 12}', {}, 'a.jsonl')).rows).toEqual([['12', 12]]);
  });

  it('also in rows that end early', async () => {
    const table = await readFile('id,price,remark\n1,2.5,a\n2,2.125\n3,1,b\n');
    expect(table.rows[1]).toEqual([2, 2.125, null]);
  });
});

describe('what a file leaves open is said, and a setting decides', () => {
  it('day or month', async () => {
    const cells = ['01/02/2024', '03/04/2024'];
    expect(await readColumn(cells)).toMatchObject({ values: cells, doubts: [expect.stringContaining('files.dates')] });
    expect(await readColumn(cells, { dates: 'month-first' })).toMatchObject({
      values: ['2024-01-02', '2024-03-04'],
      doubts: [],
    });
    const told = await readFile('a,b\n01/02/2024,12/31/2024\n');
    expect(told).toMatchObject({ rows: [['2024-01-02', '2024-12-31']], doubts: [] });
  });

  it('a thousand or a fraction', async () => {
    const cells = ['1.234', '5.678'];
    expect(await readColumn(cells)).toMatchObject({
      values: [1234, 5678],
      doubts: [expect.stringContaining('files.decimal to point')],
    });
    const settings = { decimal: 'comma', overrides: { 'a.*': { decimal: 'point' } } } as const;
    expect(await readColumn(cells, settings)).toMatchObject({ values: [1.234, 5.678], doubts: [] });
    expect(await readFile('a;b\n1.234;2.5\n')).toMatchObject({ rows: [[1.234, 2.5]], doubts: [] });
  });
});

it('JSON Lines may have NaN, as Python writes it', async () => {
  const table = await readFile('{"a": NaN}\n{"a": 1.5}', {}, 'a.jsonl');
  expect(table).toMatchObject({ rows: [[null], [1.5]], faults: [], notes: ['NaN read as no value (files.nulls).'] });
});

it('JSON Lines has a column for every key, and keeps what is nested as JSON', async () => {
  const lines = [...many('{"id": 1, "a/b": {"c": [1]}, "note": ""}'), '{"id": "none", "ID": true}', '[1]'];
  const table = await readFile(lines.join('\n'), {}, 'a.ndjson');
  expect([table.names, table.types]).toEqual([
    ['id', 'a/b', 'note', 'ID_2'],
    ['BIGINT', 'JSON', 'VARCHAR', 'BOOLEAN'],
  ]);
  expect([table.rows[0], table.faults]).toEqual([
    [1, '{"c":[1]}', '', null],
    ['not-a-record 1502', 'id 1501'],
  ]);
});
