import { describe, expect, it } from 'vitest';
import { testEngines } from '../support/databases.js';
import { discoverAt, tableNamed } from '../support/discover.js';

describe.each(testEngines)('columns that repeat a sensitive one, on $engine', ({ create }) => {
  const script = `
    CREATE TABLE users (username varchar(20) PRIMARY KEY, last_name varchar(20), team varchar(20),
      badge varchar(20) GENERATED ALWAYS AS (upper(last_name)) STORED);
    CREATE TABLE notes (id integer, c1 varchar(20), FOREIGN KEY (c1) REFERENCES users (username));
    CREATE VIEW roster AS SELECT upper(last_name) AS c2, team FROM users;
    CREATE VIEW outer_roster AS SELECT c2 AS c3, team FROM roster;
    INSERT INTO users (username, last_name, team) VALUES ('zq1', 'Zquist', 'red'), ('zq2', 'Zqvale', 'red');
    INSERT INTO notes VALUES (1, 'zq1'), (2, 'zq1')`;

  it('are masked in the result, and their neighbours are not', async () => {
    const result = await discoverAt((await create(script)).url, { views: true });
    expect(JSON.stringify(result)).not.toMatch(/zq/i);
    expect(tableNamed(result, 'outer_roster').columns).toMatchObject([
      { sensitivity: { class: 'personal', basis: 'derived' } },
      { sensitive: false, profile: { min: 'red' } },
    ]);
  });

  it('can be cleared in the settings', async () => {
    const settings = { privacy: { not_sensitive: ['notes.c1'] } };
    const result = await discoverAt((await create(script)).url, { settings });
    expect(tableNamed(result, 'notes').columns[1]?.profile?.min).toBe('zq1');
  });
});
