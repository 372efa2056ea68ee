import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Pager } from '../../../src/mcp/remote/pager.js';

describe('Pager', () => {
  it('gives the same rows under any silent cap, whatever was read before', async () => {
    const reads = fc.array(fc.record({ total: fc.nat(40), maxRows: fc.nat(45) }), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 30 }), reads, async (cap, all) => {
      const pager = new Pager();
      for (const { total, maxRows } of all) {
        const rows = Array.from({ length: total }, (_, at) => [at]);
        const fetch = async (limit: number, offset: number) => ({
          rows: rows.slice(offset, offset + Math.min(limit, cap)),
          cut: false,
        });
        expect(await pager.read(fetch, { maxRows })).toEqual({
          rows: rows.slice(0, maxRows),
          truncated: total > maxRows,
        });
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('fails when the rows move between pages', async () => {
    const fetch = async (_: number, offset: number) => ({ rows: [[offset], [-1]], cut: false });
    await expect(new Pager().read(fetch, { maxRows: 9 })).rejects.toThrow(/rows moved/);
  });
});
