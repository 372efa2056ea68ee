import { describe, expect, it } from 'vitest';
import { renderChanges } from '../../../src/report/markdown/changes.js';
import { renderMarkdown } from '../../../src/report/markdown/index.js';
import { columnOf, findingOf, hypothesisOf, profileOf, resultOf, shop, tableOf, wide } from '../results.js';

const sectionsOf = (report: string) => report.match(/^## .*/gm);
const firstScreen = (report: string) => report.slice(0, report.indexOf('## 1. '));
const occurrences = (report: string, text: string) => report.split(text).length - 1;

describe('the markdown report', () => {
  it('has the fixed sections in order, none of them empty, even for an empty database', () => {
    const report = renderMarkdown(resultOf());
    expect(report).toMatch(/^# Database Discovery Report: shop\n/);
    expect(sectionsOf(report)).toEqual([
      '## Executive Summary',
      '## 1. Database Schema',
      '## 2. Data Quality Assessment',
      '## 3. Business Domain Analysis',
      '## 4. Performance Recommendations',
      '## 5. Anomalies & Issues',
    ]);
    expect(report).toContain('Score: 90/100');
    expect(report).not.toMatch(/^#+ .*\n+(## |$(?![\s\S]))/m);
  });

  it('says of a finding what is wrong, why it matters, what shows it and how to fix it', () => {
    const [orphans] = shop().findings;
    const report = renderMarkdown(
      shop({ findings: [{ ...orphans, fix: 'DELETE FROM orders;', remedyBlocked: 'It deletes rows' }] }),
    );
    const entry = report.slice(report.indexOf('## 5. '));
    for (const part of [
      orphans.title,
      orphans.impact,
      orphans.advice,
      orphans.evidence.sql,
      'returns 5',
      'DELETE FROM',
      'It deletes rows.',
    ]) {
      expect(entry).toContain(part);
    }
  });

  it('offers five different things to do first, worst first, and nothing accepted or merely informative', () => {
    const findings = [
      ...['a', 'b', 'c'].map((table) => findingOf('first', table, [], { severity: 'critical' })),
      ...['second', 'third', 'fourth', 'fifth', 'sixth'].map((rule, at) =>
        findingOf(rule, 'a', [], { rowsAtFault: 9 - at }),
      ),
      findingOf('known', 'a', [], { severity: 'critical', accepted: { reason: 'legacy' } }),
    ];
    const steps = firstScreen(renderMarkdown(resultOf({ findings }))).match(/^\d\. .*/gm);
    expect(steps.map((step) => /has (\w+)/.exec(step)[1])).toEqual(['first', 'second', 'third', 'fourth', 'fifth']);
    expect(steps[0]).toContain('2 more like it');
    expect(renderMarkdown(resultOf({ findings: [findingOf('note', 'a', [], { severity: 'info' })] }))).not.toContain(
      'What to do first',
    );
  });

  it('makes one entry of forty findings, and says what they share once', () => {
    const issues = renderMarkdown(wide(40)).split('## 5. ')[1].split('\n## ')[0];
    expect(issues.match(/^### .*/gm)).toHaveLength(1);
    expect(issues.match(/^\| \d+ \|/gm)).toHaveLength(40);
    expect(occurrences(issues, 'Reports suffer')).toBe(1);
  });

  it('says which findings a sentence is about when only some share it', () => {
    const findings = ['a', 'b', 'c', 'd', 'e'].map((table) =>
      findingOf('rule', table, [], { detail: table === 'd' ? 'Alone.' : 'Inferred.', advice: `Index ${table}.` }),
    );
    const report = renderMarkdown(resultOf({ findings })).split('## 5. ')[1];
    expect(report).toContain('**Note (Nos. 1 to 3 and 5):** Inferred.');
    expect(report.slice(0, report.indexOf('<details>'))).toContain('**What to do (No. 1):** Index a.');
    for (const text of ['Inferred.', 'Alone.', 'Index a.', 'Index e.']) expect(occurrences(report, text)).toBe(1);
  });

  it('makes one first step of duplicates and the totals that they inflate', () => {
    const findings = [
      findingOf('inflated-metric', 'a', ['sum'], { severity: 'high' }),
      findingOf('duplicate-rows', 'a'),
    ];
    expect(firstScreen(renderMarkdown(resultOf({ findings }))).match(/^\d\. .*/gm)).toEqual([
      '1. **High** a has duplicate-rows. As a result, a.sum has inflated-metric. Mend the duplicate-rows.',
    ]);
  });

  it('differs only in the run line between a first run and a later one that found no change', () => {
    const usage = {
      model: 'm',
      provider: 'openai',
      budget: 9000,
      agents: [{ agent: 'semantic', requests: 2, inputTokens: 1200, cachedTokens: 0, outputTokens: 34 }],
    };
    const trend = [{ startedAt: '2025-03-03T06:00:00.000Z', qualityScore: 90 }];
    const first = renderMarkdown(shop()).split('\n');
    const second = renderMarkdown(
      shop({ changes: [], trend }, { id: 2, seconds: 9, queries: 7, startedAt: '2025-03-10T06:00:00Z', usage }),
    ).split('\n');
    expect(second).toHaveLength(first.length);
    const different = second.filter((line, at) => line !== first[at]);
    expect(different).toEqual([
      expect.stringMatching(/^Run 2 .*semantic 1,234.*no changes since 2025-03-03 06:00 UTC$/),
    ]);
  });

  it('opens with the changes, and lets no kind be crowded out', () => {
    const change = (kind: string, description: string) => ({ kind, schema: 'main', table: 'orders', description });
    const changes = [
      ...Array.from({ length: 40 }, (_, at) => change('finding-new', `fault ${at}`)),
      change('table-added', 'refunds'),
    ];
    const report = renderMarkdown(shop({ changes }));
    expect(sectionsOf(report)[0]).toBe('## What Changed');
    expect(report.slice(0, report.indexOf('<details>'))).toContain('**Table added:** refunds.');
    expect(renderChanges(changes).trim().split('\n')).toHaveLength(41);
    expect(renderChanges([])).toBe('No changes.\n');
  });

  it('marks a partial run at the top, and does not call it clean', () => {
    const report = renderMarkdown(
      resultOf({ qualityScore: null }, { complete: false, stopped: 'the time limit passed' }),
    );
    expect(report.split('\n')[2]).toMatch(/^> \*\*Partial report\.\*\* .*the time limit passed/);
    expect(report).not.toContain('found nothing');
    expect(report).not.toContain('/100');
  });

  it('leaves no bare heading for a table that could not be read', () => {
    const tables = [tableOf('places', [], { columns: [], rows: null, unreadable: 'no such module' })];
    expect(renderMarkdown(resultOf({ tables }))).toContain('### `places` (master table)\n\nIt was skipped');
  });

  it('marks estimates', () => {
    const profile = profileOf({ nulls: 100, distinct: 700, min: 1, max: 9, estimated: ['distinct', 'max'] });
    const tables = [tableOf('events', [columnOf('size', { profile })], { rowsEstimated: true, sampledShare: 0.02 })];
    const findings = [findingOf('outliers', 'events', [], { evidence: { sql: 'SELECT 3', value: 3, sampled: true } })];
    const report = renderMarkdown(resultOf({ tables, findings }));
    for (const part of [
      'about 1,000 rows',
      '≈1,000',
      '| 10% | ≈700 | ≈1 to 9 |',
      '3 in a sample',
      '2% of the rows were read',
    ]) {
      expect(report).toContain(part);
    }
  });

  it("marks a model's prose, and keeps its lists", () => {
    const report = renderMarkdown(
      resultOf({
        summary: { text: 'A **small** shop.\n\n- see `orders`\n- and more', source: 'model' },
        tables: [tableOf('orders', [], { description: { text: 'Sales.', source: 'model' } })],
        hypotheses: [hypothesisOf('rejected', { source: 'model' })],
      }),
    );
    expect(report).toContain(
      "*A model's interpretation of the measured results:*\n\nA small shop.\n\n- see `orders`\n- and more",
    );
    expect(report).toContain("Sales. *(model's interpretation)*");
    expect(report).toMatch(/### Rejected[^#]*proposed by a model\)\* \| 5 \| 1,000/);
  });

  it('keeps a short first screen at 1,000 tables, and says what it leaves out', () => {
    const report = renderMarkdown(wide(1000));
    expect(report.length).toBeLessThan(500_000);
    expect(firstScreen(report).split('\n').length).toBeLessThan(20);
    expect(report).toContain('950 more findings are in the JSON result');
  });
});
