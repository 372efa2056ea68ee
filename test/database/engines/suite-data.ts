import type { Dialect } from '../../../src/database/dialect.js';
import type { Cell } from '../../../src/domain/value.js';

/** How an engine spells each kind of column. All must allow NULL but `key`. */
const STANDARD_TYPES = {
  key: 'integer NOT NULL',
  integer: 'integer',
  bigint: 'bigint',
  decimal: 'decimal(10,2)',
  float: 'double precision',
  text: 'varchar(40)',
  date: 'date',
  timestamp: 'timestamp',
};

export interface ScriptOptions {
  types?: Partial<typeof STANDARD_TYPES>;
  /** What follows a table's column list, such as a storage engine. */
  tableSuffix?: string;
}

export const READINGS = 4000;
export const ODD_TABLE = 'odd "table` [name]';
export const ODD_TEXT = "it's 100% a_b \\ größe 大";

/** SQL Server takes no more in one INSERT. */
const ROWS_PER_INSERT = 1000;

interface SuiteTable {
  name: string;
  columns: Record<string, keyof typeof STANDARD_TYPES>;
  constraints?: string[];
  rows: Cell[][];
}

const TABLES: SuiteTable[] = [
  {
    name: 'shelf',
    columns: { room: 'key', place: 'key', code: 'text' },
    constraints: ['PRIMARY KEY (room, place)'],
    rows: [
      [1, 1, '1'],
      [1, 2, '2'],
      [2, 1, null],
    ],
  },
  {
    name: 'maker',
    columns: { id: 'key', boss: 'integer', name: 'text' },
    constraints: ['PRIMARY KEY (id)'],
    rows: [
      [1, null, 'small'],
      [2, 1, 'Small'],
      [3, 9, 'small '],
      [4, 1, 'small'],
    ],
  },
  {
    name: 'item',
    columns: { id: 'key', maker_id: 'integer', room: 'integer', place: 'integer', price: 'decimal', weight: 'float' },
    constraints: ['PRIMARY KEY (id)', 'FOREIGN KEY (maker_id) REFERENCES maker (id)', 'CHECK (price > 0)'],
    rows: [
      [1, 1, 1, 2, 2.5, 0.5],
      [2, 2, 2, 2, 10.25, 1.5],
      [3, null, 3, null, null, null],
    ],
  },
  {
    name: 'moment',
    columns: { id: 'key', due: 'date', seen: 'timestamp', written: 'text' },
    rows: [
      [1, '2024-03-31', '2024-03-31 02:30:00', '2024-03-31T02:30:00'],
      [2, '2024-02-29', '2024-03-01 12:00:00', '2024-03-01'],
      [3, null, null, 'soon'],
    ],
  },
  {
    name: 'large',
    columns: { id: 'key', amount: 'integer', huge: 'bigint', digits: 'text' },
    rows: [
      [1, 2_000_000_000, '9223372036854775807', '-12'],
      [2, 2_000_000_001, '9223372036854775806', '3.50'],
      ...['1.2.3', '1e5', '-', '', '12 kg', '7.'].map((text, at) => [3 + at, null, null, text]),
    ],
  },
  { name: ODD_TABLE, columns: { select: 'key', 'unit price': 'text' }, rows: [[1, ODD_TEXT]] },
  {
    name: 'reading',
    columns: { id: 'key', kind: 'integer' },
    constraints: ['PRIMARY KEY (id)'],
    rows: Array.from({ length: READINGS }, (_, at) => [at + 1, at % 10]),
  },
];

/** The statements that make the database which the engine suite expects. */
export function suiteStatements(dialect: Dialect, { types, tableSuffix = '' }: ScriptOptions = {}) {
  const spelled = { ...STANDARD_TYPES, ...types };
  const { constraints } = dialect.capabilities;
  const statements = TABLES.flatMap((table) => {
    const name = dialect.quote(table.name);
    const columns = Object.entries(table.columns).map(([column, type]) => `${dialect.quote(column)} ${spelled[type]}`);
    const parts = [...columns, ...((constraints && table.constraints) || [])];
    const values = table.rows.map((row) => `(${row.map((cell) => dialect.literal(cell)).join(', ')})`);
    const inserts = [];
    while (values.length > 0)
      inserts.push(`INSERT INTO ${name} VALUES ${values.splice(0, ROWS_PER_INSERT).join(', ')}`);
    return [`CREATE TABLE ${name} (${parts.join(', ')}) ${tableSuffix}`, ...inserts];
  });
  if (constraints) statements.push('CREATE INDEX item_place ON item (room, place)');
  return [...statements, 'CREATE VIEW priced AS SELECT id, price FROM item WHERE price IS NOT NULL'];
}
