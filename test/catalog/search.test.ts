import { join } from 'node:path';
import { LLMock } from '@copilotkit/aimock';
import Database from 'better-sqlite3';
import fc from 'fast-check';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Catalog } from '../../src/catalog/catalog.js';
import { embedderFrom } from '../../src/llm/embeddings.js';
import { runCli, scratch, sqliteFile } from '../support/cli.js';
import { discoverAt } from '../support/discover.js';

const SHOP = `
  CREATE TABLE Customer (CustomerId INTEGER PRIMARY KEY, Email TEXT, postalcode TEXT, Größe TEXT);
  CREATE TABLE Invoice (InvoiceId INTEGER PRIMARY KEY, CustomerId INTEGER REFERENCES Customer, Total REAL);
  CREATE TABLE InvoiceLine (InvoiceLineId INTEGER PRIMARY KEY, InvoiceId INTEGER REFERENCES Invoice, UnitPrice REAL);
  CREATE TABLE Categories (id INTEGER PRIMARY KEY, price_unit TEXT, ship_date TEXT);
  INSERT INTO Customer VALUES (1, 'ada@hushmail.example', '12345', 'M');`;

const path = join(scratch(), 'catalog.db');
let runId = 0;
let indexedByDiscovery: unknown;

beforeAll(async () => {
  const shop = sqliteFile(SHOP, 'shop.sqlite');
  new Database(shop).exec('CREATE TABLE Zeppelin (id)').close();
  await discoverAt(shop, { catalog: path });
  new Database(shop).exec('DROP TABLE Zeppelin').close();
  runId = (await discoverAt(shop, { catalog: path })).run.id;
  await discoverAt(sqliteFile('CREATE TABLE fares (unit_price REAL)', 'rail.sqlite'), { catalog: path });
  indexedByDiscovery = new Database(path).prepare('SELECT count(*) FROM indexed_entries').pluck().get();
});

function opened() {
  const catalog = Catalog.open(path);
  onTestFinished(() => catalog.close());
  const tablesFor = async (query: string) =>
    (await catalog.search(query, { runId, limit: 20 })).flatMap(({ links }) => links.slice(0, 1));
  return { catalog, tablesFor };
}

it('costs a discovery nothing', () => {
  expect(indexedByDiscovery).toBe(0);
});

it.each([
  ['unit price', 'InvoiceLine'],
  ['UnitPrice', 'InvoiceLine'],
  ['unitprice', 'InvoiceLine'],
  ['"unit price"', 'InvoiceLine'],
  ['"price unit"', 'Categories'],
  ['invoice-line', 'InvoiceLine'],
  ['invoice', 'Invoice'],
  ['InvoiceLine.UnitPrice', 'InvoiceLine'],
  ['shipdate', 'Categories'],
  ['postal code', 'Customer'],
  ['e-mail', 'Customer'],
  ['cust', 'Customer'],
  ['category', 'Categories'],
  ['größe', 'Customer'],
  ["where is the customer's email?", 'Customer'],
  ['custmer', 'Customer'],
  ['cusotmers', 'Customer'],
  ['invioce', 'Invoice'],
  ['catagories', 'Categories'],
])('finds %s in %s', async (query, table) => {
  expect((await opened().tablesFor(query))[0]).toBe(`main.${table}`);
});

it('finds nothing for an unrelated word, a misspelling in quotes, or a masked value', async () => {
  const { tablesFor } = opened();
  for (const query of ['xylophone', '"custmer"', 'hushmail', '*', '']) expect(await tablesFor(query)).toEqual([]);
});

it('takes whatever a person types', async () => {
  const { tablesFor } = opened();
  const piece = fc.oneof(
    fc.constantFrom('"', "'", '-', '*', '(', ':', '^', ' AND ', ' NOT ', 'NEAR(', 'name:', '\u0301', '\0', 'price'),
    fc.string({ unit: 'binary' }),
  );
  const property = fc.asyncProperty(fc.array(piece), async (pieces) => Array.isArray(await tablesFor(pieces.join(''))));
  await fc.assert(property, { seed: 4, numRuns: 150 });
  expect(await tablesFor('total '.repeat(5000))).toContain('main.Invoice');
});

it('finds a note as soon as it is written, and not once it is replaced or deleted', async () => {
  const { catalog, tablesFor } = opened();
  const write = (document: string) =>
    catalog
      .entries(runId)
      .upsert([{ kind: 'note', key: 'n', document, links: ['it'] }], { agent: 'client', round: 5, measured: false });
  write('quokka');
  expect(await tablesFor('quokka')).toEqual(['it']);
  write('wombat');
  expect([await tablesFor('quokka'), await tablesFor('wombat')]).toEqual([[], ['it']]);
  catalog.entries(runId).delete('note', 'n');
  expect(await tablesFor('wombat')).toEqual([]);
});

describe('with an embeddings endpoint', () => {
  async function endpoint(model: string) {
    const server = new LLMock({ port: 0, host: '127.0.0.1' });
    await server.start();
    onTestFinished(() => server.stop());
    const notices: string[] = [];
    const { catalog, tablesFor } = opened();
    catalog.embedder = embedderFrom({ model, base_url: `${server.url}/v1` }, {}, (message) => notices.push(message));
    return { server, catalog, tablesFor, notices };
  }

  it('finds a neighbour that shares no word, and embeds each entry once', async () => {
    const { server, catalog } = await endpoint('unscripted');
    const [meant] = catalog.entries(runId).list({ keyPrefix: 'profile:main.Categories' });
    const { embedder } = catalog;
    if (!embedder || !meant) throw new Error('The set-up failed');
    // aimock gives equal texts equal vectors, so this is a model that knows one synonym.
    const sent: string[] = [];
    catalog.embedder = {
      ...embedder,
      embed(texts) {
        sent.push(...texts);
        return embedder.embed(texts.map((text) => (text === 'taxonomy' ? meant.summary : text)));
      },
    };
    expect(await catalog.search('taxonomy', { runId, limit: 1 })).toEqual([meant]);
    const held = catalog
      .entries(runId)
      .list()
      .map(({ summary }) => summary);
    expect(sent.filter((text) => !held.some((summary) => summary.startsWith(text)))).toEqual(['taxonomy']);
    server.clearRequests();
    await catalog.search('taxonomy', { runId, limit: 1 });
    expect(server.getRequests()).toHaveLength(1);
  });

  it('says so when it fails, and goes on by spelling', async () => {
    const { server, tablesFor, notices } = await endpoint('failing');
    server.nextRequestError(400, { message: 'No such model' });
    expect((await tablesFor('custmer'))[0]).toBe('main.Customer');
    expect(notices).toEqual([expect.stringMatching(/No such model.*spelling/)]);
  });
});

it('searches the latest run of each database from the command line', async () => {
  const search = (...words: string[]) => runCli(['search', '--catalog', path, ...words]);
  const [both, gone, one] = await Promise.all([
    search('unit', 'price'),
    search('zeppelin'),
    search('price', '-d', 'rail.sqlite', '--json'),
  ]);
  expect(both.stdout).toMatch(/^rail, run 3 .*unit_price.*\nshop, run 2 .*UnitPrice/s);
  expect(gone).toMatchObject({ code: 0, stdout: '', stderr: expect.stringContaining('Nothing') });
  expect(new Set(JSON.parse(one.stdout).map(({ database }: { database: string }) => database))).toEqual(
    new Set(['rail']),
  );
});
