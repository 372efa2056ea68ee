import type { Discovery } from '../../src/domain/discovery.js';
import { columnOf, findingOf, hypothesisOf, linkOf, profileOf, resultOf, tableOf } from './results.js';

/** Names and values that mean something in markdown, HTML, XML, Mermaid, Graphviz or SQL. */
export const HOSTILE = [
  '<script>document.title="ran"</script>',
  '<img src=x onerror=alert(1)>',
  '</details></summary></style>',
  '<!-- x',
  '![x](http://example.invalid/x.png)',
  '[x](javascript:alert(1))',
  'http://example.invalid',
  'www.example.invalid',
  'a@example.invalid',
  'a|b',
  'a\\|b',
  '```\n# heading\n```',
  '`tick',
  '**bold** _it_ ~~gone~~',
  '__x__',
  '# one',
  '1. one',
  '- one',
  '> quote',
  '---',
  'line\nbreak\r\n\r\nagain',
  'nul\0 bell\x07 \u202eflip',
  '"quoted" \'single\'',
  'back\\slash\\',
  '\\N \\G',
  '%%{init: {"theme":"dark"}}%%',
  'direction TB',
  'direction',
  'PK',
  'erDiagram',
  'end note',
  'a { b } c;',
  '#35; &amp; &x;',
  'style a:#f00;',
  'numeric(10, 2)',
  'größe/尺寸 😀',
  'µm',
  '2nd',
  '$a$ $$b$$',
  ']]>',
  ' ',
  'constructor',
];

/** A result with this text in every place that a database, a model or the settings can fill. */
export function hostileResult(text: string): Discovery {
  const place = { schema: 'main', table: text, columns: [text] };
  const evidence = { sql: `SELECT ${text}`, value: 3 };
  const prose = { text, source: 'model' as const };
  const profile = profileOf({
    distinct: 1,
    min: text,
    max: text,
    topValues: [{ value: text, count: 3 }],
    histogram: [
      { from: text, to: text, count: 1 },
      { from: text, to: text, count: 2 },
    ],
  });
  const sensitivity = { class: 'personal' as const, kind: text, basis: 'settings' as const };
  const column = columnOf(text, {
    type: text,
    comment: text,
    description: prose,
    profile,
    sensitive: true,
    sensitivity,
  });
  const told = { title: text, detail: text, impact: text, advice: text, evidence, fix: text, remedyBlocked: text };
  const link = linkOf(text, text, 'parent', { reasons: [text] });
  return resultOf(
    {
      database: { name: text, engine: 'sqlite', version: text, defaultSchema: 'main' },
      summary: prose,
      domain: { name: `a ${text} b`, source: 'model', reasons: [text], missingCapabilities: [text] },
      tables: [
        tableOf('parent'),
        tableOf(text, [column], {
          comment: text,
          description: prose,
          definition: text,
          checks: [{ expression: text }],
        }),
      ],
      routines: [{ schema: text, name: text, kind: 'function', comment: text }],
      relationships: [link],
      candidates: [link],
      patterns: [{ name: 'history', description: text, places: [place] }],
      lifecycles: [
        {
          ...place,
          column: text,
          sql: text,
          states: [{ name: text, rows: 2 }],
          transitions: [{ from: text, to: 'done', evidence }],
        },
      ],
      metrics: [{ ...place, name: text, expression: text, evidence }],
      questions: [{ question: text, source: 'model', tables: [], sql: text, columns: [text], rows: [[text]] }],
      adviceBasis: text,
      hypotheses: [hypothesisOf('broken', { statement: text, note: text, evidence })],
      findings: [
        findingOf('alone', text, [text], { ...told, severity: 'high', plan: { sql: text, before: text, after: text } }),
        findingOf(text, text, ['a'], told),
        findingOf(text, text, ['b'], { ...told, agent: text }),
        findingOf('known', text, [], { accepted: { reason: text, until: text } }),
      ],
      skipped: [{ ...place, column: text, reason: text }],
      changes: [{ ...place, kind: 'table-added', description: text }],
    },
    { complete: false, stopped: text },
  );
}
