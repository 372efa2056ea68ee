import fc from 'fast-check';
import { marked, type Token } from 'marked';
import { describe, expect, it } from 'vitest';
import { code, grid, heading, list, paragraph } from '../../../src/report/document/blocks.js';
import { renderMarkdown } from '../../../src/report/markdown/index.js';
import { writeBlocks } from '../../../src/report/markdown/write.js';
import { HOSTILE, hostileResult } from '../hostile.js';

function tokensOf(markdown: string) {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  return tokens;
}

/** The document's structure without its words. */
function skeleton(markdown: string) {
  const wording = ['text', 'escape', 'codespan', 'space', 'paragraph'];
  return tokensOf(markdown)
    .filter(({ type }) => !wording.includes(type))
    .map((token) => (token.type === 'table' ? `table of ${token.header.length} by ${token.rows.length}` : token.type));
}

const readBack = (markdown: string) =>
  tokensOf(markdown)
    .map((token) => (['text', 'escape', 'codespan'].includes(token.type) && !token.tokens ? token.text : ''))
    .join('');

describe('text in markdown', () => {
  // A model's own lists are kept, so its summary is tested apart.
  const withoutSummary = (text: string) => renderMarkdown({ ...hostileResult(text), summary: undefined });

  it.each(HOSTILE.filter((text) => text.trim()))('%j changes nothing in the structure of the report', (text) => {
    expect(skeleton(withoutSummary(text))).toEqual(skeleton(withoutSummary('plain')));
  });

  it("makes no link, image, heading or HTML of a model's summary", () => {
    const report = renderMarkdown({
      ...hostileResult('plain'),
      summary: { text: HOSTILE.join('\n\n'), source: 'model' },
    });
    const markup = (markdown: string) => skeleton(markdown).filter((type) => !type.startsWith('list'));
    expect(markup(report)).toEqual(markup(renderMarkdown(hostileResult('plain'))));
  });

  it('reads back as itself in a paragraph, a heading, a list and a table', () => {
    const pieces = fc.constantFrom(...'\\`*_[]()<>!#|~&;:-+=.$@/ a1é', 'www.', 'http://', '&amp;', '__');
    const text = fc
      .array(pieces, { minLength: 1, maxLength: 10 })
      .map((parts) => parts.join('').trim())
      .filter(Boolean);
    fc.assert(
      fc.property(text, (value) => {
        const cell = (line) => grid([line], [{ title: '', cell: () => line }]);
        const blocks = [paragraph(value), heading(value), ...list([value]), paragraph(code(value))];
        if (!/\\\|/.test(value)) blocks.push(...cell(value), ...cell(code(value)));
        for (const block of blocks) expect(readBack(writeBlocks([block]))).toBe(value);
      }),
      { seed: 7, numRuns: 1000 },
    );
  });

  it('leaves ordinary names and comparisons without backslashes', () => {
    const text = 'order_items.unit_price <= list__price (5 rows) & 3 < 4, größe_1';
    expect(writeBlocks([paragraph(text)])).toBe(text);
  });
});
