import { describe, expect, it } from 'vitest';
import { failingFindings } from '../../src/report/gate.js';
import { renderJobSummary } from '../../src/report/job-summary.js';
import { renderJunit } from '../../src/report/junit.js';
import { hasChromium, useBrowser } from './browser.js';
import { HOSTILE, hostileResult } from './hostile.js';
import { findingOf, resultOf, shop } from './results.js';

const findings = [
  findingOf('old', 'a', [], { severity: 'critical' }),
  findingOf('new', 'a', [], { severity: 'high' }),
  findingOf('worse', 'a', [], { severity: 'high' }),
  findingOf('slight', 'a', [], { severity: 'low' }),
  findingOf('known', 'a', [], { severity: 'critical', accepted: { reason: 'legacy' } }),
];
const changes = findings.slice(1).map(({ id, rule, schema, table }) => ({
  kind: rule === 'worse' ? 'finding-worse' : 'finding-new',
  schema,
  table,
  finding: id,
  description: rule,
}));

describe('the gate', () => {
  const failing = (more) => failingFindings(resultOf({ findings, ...more }), 'high').map(({ rule }) => rule);

  it('fails for any open finding at the threshold when there is no baseline', () => {
    expect(failing({})).toEqual(['old', 'new', 'worse']);
  });

  it('fails only for news when there is one', () => {
    expect(failing({ changes })).toEqual(['new', 'worse']);
    expect(failing({ changes: [] })).toEqual([]);
  });
});

describe('JUnit', () => {
  it('fails what the gate fails, and skips what is accepted or unread', () => {
    const skipped = [{ schema: 'main', table: 'secret', reason: 'permission denied' }];
    const xml = renderJunit(resultOf({ findings, changes, skipped }), 'high');
    expect(xml).toContain('<testsuites name="dbdiscover: shop" tests="7" failures="2" errors="0" skipped="2"');
    expect(xml).toContain('name="new:a()"><failure message="a has new" type="high">');
  });

  it('has a passing case for a clean database, and an error for a partial run', () => {
    expect(renderJunit(resultOf())).toContain('tests="1" failures="0" errors="0"');
    expect(renderJunit(resultOf({}, { complete: false, stopped: 'interrupted' }))).toContain(
      '<error message="interrupted">',
    );
  });

  describe.skipIf(!hasChromium)('in an XML parser', () => {
    const browser = useBrowser();

    it('is well formed whatever the names', async () => {
      const page = await browser().newPage();
      const parsed = await page.evaluate(
        (files) =>
          files
            .map((xml) => new DOMParser().parseFromString(xml, 'text/xml'))
            .map((file) => file.querySelector('parsererror')?.textContent ?? file.querySelectorAll('testcase').length),
        HOSTILE.map((text) => renderJunit(hostileResult(text))),
      );
      expect(parsed).toEqual(HOSTILE.map(() => 6));
    });
  });
});

describe('the job summary', () => {
  const GITHUB_LIMIT = 1024 * 1024;

  it('has the changes, the summary and the findings', () => {
    expect(renderJobSummary(shop({ changes })).match(/^## .*/gm)).toEqual([
      '## What Changed',
      '## Executive Summary',
      '## Findings',
    ]);
  });

  it.each([
    ['findings', { findings: Array.from({ length: 3000 }, (_, at) => findingOf(`rule-${at}`, '尺'.repeat(200))) }],
    ['changes', { changes: Array.from({ length: 9000 }, () => ({ ...changes[0], description: '尺'.repeat(100) })) }],
  ])("keeps within GitHub's limit however many %s there are", (_, more) => {
    const summary = renderJobSummary(shop(more));
    expect(Buffer.byteLength(summary)).toBeLessThan(GITHUB_LIMIT);
    expect(summary).toMatch(/^# Database Discovery Report[\s\S]*see the full report\.\n$/);
    expect(summary.split('<details>').length).toBe(summary.split('</details>').length);
  });
});
