import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Discovery } from '../../../src/domain/discovery.js';
import { oneLine } from '../../../src/report/document/wording.js';
import { renderMarkdown } from '../../../src/report/markdown/index.js';
import { corpusFile } from '../../support/corpus.js';
import { discoverAt } from '../../support/discover.js';
import { hasChromium, useBrowser } from '../browser.js';
import { HOSTILE, hostileResult } from '../hostile.js';
import { columnOf, linkOf, resultOf, shop, tableOf, wide } from '../results.js';

const MERMAID_LIMIT = 50_000;

function diagramsOf(discovery: Discovery) {
  return [...renderMarkdown(discovery).matchAll(/^```mermaid\n(.*?)\n```$/gms)].map(([, source]) => source);
}

describe('diagrams', () => {
  it('tell inferred links from declared ones', () => {
    const relationships = [
      linkOf('orders', 'customer_id', 'customers'),
      linkOf('customers', 'age', 'orders', { declared: true, optional: true }),
    ];
    const [diagram] = diagramsOf(shop({ relationships }));
    expect(diagram).toContain('"customers" ||..o{ "orders" : "customer_id (inferred)"');
    expect(diagram).toContain('"orders" |o--o{ "customers" : "age"');
  });

  it('are drawn by subject area when large, with every link drawn once', () => {
    const result = wide(90);
    const tables = result.tables.map(({ schema, name }) => ({ schema, table: name }));
    result.subjectAreas = [
      { name: 'Sales', tables: tables.slice(0, 10) },
      { name: 'Stock', tables: tables.slice(10) },
    ];
    expect(renderMarkdown(result)).toMatch(/\*\*Stock \(4 of 4\)\*\*[\s\S]*\*\*Sales\*\*/);
    expect(
      diagramsOf(result)
        .join('\n')
        .match(/\.\.o\{/g),
    ).toHaveLength(89);
  });
});

describe.skipIf(!hasChromium)('Mermaid itself', () => {
  const browser = useBrowser();
  let page: Page;
  beforeAll(async () => {
    page = await browser().newPage();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
  });

  async function expectParsed(diagrams: string[]) {
    expect(diagrams.length).toBeGreaterThan(0);
    for (const source of diagrams) {
      expect(source.length).toBeLessThan(MERMAID_LIMIT);
      expect(await page.evaluate((text) => mermaid.parse(text), source)).toMatchObject({
        diagramType: expect.any(String),
      });
    }
  }

  it.each(HOSTILE)('draws %j as text', async (name) => {
    const diagrams = diagramsOf(hostileResult(name));
    expect(diagrams).toHaveLength(2);
    for (const source of diagrams) {
      const drawn = await page.evaluate(async (text) => {
        document.body.innerHTML = (await mermaid.render('drawing', text)).svg;
        const nodes = [...document.querySelectorAll('.node')].map((node) => node.textContent);
        return {
          nodes,
          markup: [...document.querySelectorAll('#drawing :is(a, img, script, em, strong, li, h1, math)')].map(
            (tag) => tag.outerHTML,
          ),
        };
      }, source);
      expect(drawn.markup).toEqual([]);
      expect(drawn.nodes).toHaveLength(2);
      expect(drawn.nodes.join()).toContain(oneLine(name).slice(0, 30).trim());
    }
  });

  it('parses every diagram of 1,000 tables', () => expectParsed(diagramsOf(wide(1000))));

  it('parses what fits of a table with more links than it can take', async () => {
    const names = Array.from({ length: 400 }, (_, at) => `${'/'.repeat(40)}${at}`);
    const tables = [
      tableOf(
        'hub',
        names.map((name) => columnOf(name)),
      ),
      ...names.map((name) => tableOf(name)),
    ];
    const diagrams = diagramsOf(resultOf({ tables, relationships: names.map((name) => linkOf('hub', name, name)) }));
    await expectParsed(diagrams.filter((source) => source.includes('too large')));
  });

  const adventureworks = corpusFile('adventureworks.sqlite');
  it.skipIf(!adventureworks)('parses the subject areas of adventureworks', async () => {
    const diagrams = diagramsOf(await discoverAt(adventureworks));
    expect(diagrams.length).toBeGreaterThan(3);
    await expectParsed(diagrams);
  });
});
