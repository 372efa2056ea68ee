import { DuckDBInstance } from '@duckdb/node-api';
import { expect, it } from 'vitest';
import type { Engine } from '../../../../src/database/engine.js';
import { duckdbDialect } from '../../../../src/database/engines/duckdb/dialect.js';
import { engineNamed, engines } from '../../../../src/database/engines/index.js';
import { openRemote, standIn } from '../../../mcp/remote/servers.js';
import { openConnection, testEngines } from '../../../support/databases.js';
import { duckdbDatabase, runDuckdb } from '../../../support/duckdb.js';
import { engineSuite } from '../suite.js';
import { suiteStatements } from '../suite-data.js';

const script = suiteStatements(duckdbDialect).join(';\n');

engineSuite('DuckDB', {
  open: async () => openConnection((await duckdbDatabase(script)).url),
  slowQuery: 'SELECT sum(a.id + b.id + c.id) FROM reading a CROSS JOIN reading b CROSS JOIN reading c',
});

engineSuite('DuckDB behind another MCP server', {
  async open() {
    const instance = await DuckDBInstance.create();
    await (await instance.connect()).run(script);
    const call = async (sql: string) => {
      const connection = await instance.connect();
      try {
        const rows = (await connection.runAndReadAll(sql)).getRowObjectsJson();
        return { content: [{ type: 'text', text: JSON.stringify(rows) }] };
      } catch (error) {
        return { isError: true, content: [{ type: 'text', text: `Error: ${(error as Error).message}` }] };
      } finally {
        connection.closeSync();
      }
    };
    return openRemote((await standIn({ tool: 'execute_sql', call })).server);
  },
});

it('DuckDB answers its own fingerprint alone, and no other engine answers it', async () => {
  const succeeds = (run: (sql: string) => Promise<unknown>, { fingerprint }: Engine) =>
    run(`${fingerprint} FROM (SELECT 1 AS one) AS one_row`).then(
      () => true,
      () => false,
    );
  for (const engine of engines) expect(await succeeds(runDuckdb, engine), engine.name).toBe(engine.name === 'duckdb');
  for (const { create } of testEngines) expect(await succeeds((await create()).run, engineNamed('duckdb'))).toBe(false);
});
