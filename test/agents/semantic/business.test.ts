import { describe, expect, it } from 'vitest';
import { postgresDatabase, testEngines } from '../../support/databases.js';
import { discoverAt, tableNamed } from '../../support/discover.js';
import { moment, tableOf, understand } from './scripts.js';
import { shopScript } from './shop.js';

describe('tables', () => {
  const library = `
    CREATE TABLE genres (id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE books (id INTEGER PRIMARY KEY, title TEXT, genre_id INT REFERENCES genres (id));
    CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT, born DATE);
    CREATE TABLE book_authors (book_id INT REFERENCES books (id), author_id INT REFERENCES authors (id));
    CREATE TABLE loans (id INTEGER PRIMARY KEY, book_id INT REFERENCES books (id), loaned_on DATE);
    CREATE TABLE audit_log (id INTEGER PRIMARY KEY, action TEXT, created_at DATETIME);
    CREATE TABLE app_settings (name TEXT, value TEXT);
    CREATE TABLE zz (a BLOB);`;

  it('have a role and a sentence, with no rows read', async () => {
    const result = await understand(library, { schemaOnly: true });
    expect(Object.fromEntries(result.tables.map(({ name, role }) => [name, role]))).toEqual({
      genres: 'lookup',
      books: 'master',
      authors: 'master',
      book_authors: 'junction',
      loans: 'transactional',
      audit_log: 'log',
      app_settings: 'configuration',
      zz: 'unknown',
    });
    expect(tableNamed(result, 'book_authors').description?.text).toBe('Links books to authors.');
    expect([result.questions, result.metrics, result.hypotheses]).toEqual([[], [], []]);
  });

  it('are described by the settings, and a key that matches nothing is reported', async () => {
    const descriptions = {
      Books: 'Our titles.',
      'main.loans': 'Who has what.',
      'books.title': 'As printed.',
      boks: 'Typo.',
    };
    const result = await understand(library, { settings: { descriptions } });
    expect(tableNamed(result, 'books').description).toEqual({ text: 'Our titles.', source: 'settings' });
    expect(tableNamed(result, 'loans').description?.text).toBe('Who has what.');
    expect(tableNamed(result, 'books').columns[1]?.description?.text).toBe('As printed.');
    expect(result.skipped).toMatchObject([{ reason: expect.stringContaining('boks') }]);
  });

  it('are explained by their comments', async () => {
    const { url } = await postgresDatabase(`CREATE TABLE t1 (c1 numeric);
      COMMENT ON TABLE t1 IS 'What members owe.'; COMMENT ON COLUMN t1.c1 IS 'Annual fee, before any rebate'`);
    const table = tableNamed(await discoverAt(url, { agents: ['semantic'] }), 't1');
    expect(table.description?.text).toBe('What members owe.');
    expect(table.columns[0]?.meaning).toBe('money');
  });
});

describe.each(testEngines)('lifecycles on $engine', ({ engine, create }) => {
  const path = ['open', 'assigned', 'closed'];
  const tickets = (name: string) =>
    tableOf(`${name} (id INT PRIMARY KEY, status VARCHAR(10))`, 30, (n) => [n, path[n % 3] as string]);
  const timestamp = engine === 'postgres' ? 'TIMESTAMP' : 'DATETIME';

  it('take their moves from a history, and have none without one', async () => {
    const { url } = await create(
      [
        tickets('cases'),
        tickets('jobs'),
        tickets('tickets'),
        tableOf(
          `case_history (case_id INT, status VARCHAR(10), changed_at ${timestamp}, FOREIGN KEY (case_id) REFERENCES cases (id))`,
          30,
          (n) => [Math.ceil(n / 3), path[(n - 1) % 3] as string, moment(n)],
        ),
        tableOf(
          'job_changes (job_id INT, old_status VARCHAR(10), new_status VARCHAR(10), FOREIGN KEY (job_id) REFERENCES jobs (id))',
          12,
          (n) => (n > 2 ? [n, 'open', 'closed'] : [n, 'closed', 'open']),
        ),
      ].join(''),
    );
    const { lifecycles, skipped } = await discoverAt(url, { agents: ['semantic'] });
    const moves = lifecycles.map(({ table, transitions }) => [
      table,
      transitions.map(({ from, to, evidence }) => `${from} ${to} ${evidence.value}`),
    ]);
    expect(skipped).toEqual([]);
    expect(Object.fromEntries(moves)).toEqual({
      cases: ['assigned closed 10', 'open assigned 10'],
      jobs: ['closed open 2', 'open closed 10'],
      tickets: [],
    });
  });
});

describe('states kept in a table of their own', () => {
  it('go by their names', async () => {
    const { lifecycles } = await understand(
      tableOf('statuses (id INTEGER PRIMARY KEY, name TEXT)', 2, (n) => [n, n === 1 ? 'Done' : 'Draft']) +
        tableOf('tasks (status_id INT REFERENCES statuses (id))', 9, (n) => [n < 4 ? 1 : 2]),
    );
    expect(lifecycles).toMatchObject([
      {
        states: [
          { name: 'Draft', rows: 6 },
          { name: 'Done', rows: 3 },
        ],
      },
    ]);
  });
});

describe('dates that show no move', () => {
  const states = ['new', 'paid', 'shipped'];
  const movesOf = async (shippedAt: (n: number) => string | null) => {
    const definition = 'orders (status TEXT, ordered_at DATETIME, shipped_at DATETIME)';
    const { lifecycles } = await understand(
      tableOf(definition, 60, (n) => [states[n % 3] as string, moment(n), shippedAt(n)]),
    );
    return lifecycles.map(({ transitions }) => transitions);
  };

  it('are those around a state with no date, and those that every row has in advance', async () => {
    expect(await movesOf((n) => (n % 3 === 2 ? moment(n + 1) : null))).toEqual([[]]);
    expect(await movesOf((n) => moment(n + 1))).toEqual([[]]);
  });
});

describe('values', () => {
  it('stay out of everything under --values none, where questions only count', async () => {
    const result = await understand(shopScript('DATETIME'), { values: 'none' });
    const { hypotheses, findings, lifecycles, metrics, questions } = result;
    expect(JSON.stringify([hypotheses, findings, lifecycles, metrics, questions])).not.toMatch(
      /'(paid|shipped|new|cancelled)'|Thing|Range|2024/,
    );
    expect(metrics.every(({ name }) => name.startsWith('Number of'))).toBe(true);
    expect(questions.length).toBeGreaterThan(3);
    expect(questions.flatMap(({ rows }) => rows.flat()).every(Number.isInteger)).toBe(true);
  });

  it('are not added up across currencies', async () => {
    const script = tableOf('payments (paid_at DATETIME, amount NUMERIC, currency TEXT)', 90, (n) => [
      moment(n),
      n,
      n % 2 ? 'EUR' : 'JPY',
    ]);
    const { metrics, questions } = await understand(script);
    expect(metrics.map(({ name }) => name)).toEqual(['Number of payments']);
    expect(questions.filter(({ sql }) => sql.includes('sum(')).map(({ columns }) => columns[0])).toEqual(['currency']);
  });

  it('come from a share of a big table, and say so', async () => {
    const script = `CREATE TABLE sales (id INTEGER PRIMARY KEY, sale_date DATE, amount NUMERIC);
      WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9000)
      INSERT INTO sales SELECT i, date('2024-01-01', '+' || (i % 300) || ' days'), i % 50 FROM n`;
    const { questions, metrics } = await understand(script, { settings: { limits: { scan_rows: 2000 } } });
    expect(questions).toMatchObject([{ sampled: true }]);
    expect(metrics).toMatchObject([{ name: 'Average sale value', evidence: { sampled: true } }]);
  });
});
