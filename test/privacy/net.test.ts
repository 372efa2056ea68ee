import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankAll, blankCell, findSecrets, shapesAmong } from '../../src/database/sensitivity/net.js';
import { clientFor } from '../mcp/shop.js';
import { sqliteFile } from '../support/cli.js';

describe('the last net', () => {
  it.each([
    ["Ask o'neil.b@mail.example.org.", 'Ask [masked].'],
    ['to=ann%2540example.org&x=1', 'to=[masked]&x=1'],
    ['{"to":"ann\\u0040example.org"}', '{"to":"[masked]"}'],
    ['paid by 4111-1111-1111-1111, twice', 'paid by [masked], twice'],
    ['card 378282246310005.', 'card [masked].'],
    ['q=4111+1111+1111+1111', 'q=[masked]'],
    ['IBAN: DE89 3704 0044 0532 0130 00 bitte', 'IBAN: [masked] bitte'],
    ['SSN 219099999 checked', 'SSN [masked] checked'],
    ['es 12345678Z', 'es [masked]'],
    ['CPF 123.456.789-09', 'CPF [masked]'],
    ['{"+1 415 555 0100","(212) 555-0101"}', '{"[masked]","[masked]"}'],
    ['rappeler 06 12 34 56 78', 'rappeler [masked]'],
    ['amqp://bob:p@ss@broker/v', 'amqp://[masked]@broker/v'],
    ['Server=x;Pwd=plum;Timeout=3', 'Server=x;Pwd=[masked];Timeout=3'],
    ['{"clientSecret": "two words", "n": 1}', '{"clientSecret": [masked], "n": 1}'],
    ['the password is plum77!', 'the password is [masked]'],
    ['Authorization: Bearer abc123def456ghi789jkl', 'Authorization: Bearer [masked]'],
    [4111111111111111, '[masked]'],
  ])('blanks %s', (cell, blanked) => expect(blankCell(cell)).toBe(blanked));

  it.each([
    '2024-03-01 10:15:00+01:00',
    '01-02-2024 10:15',
    'Order 4111111111111112 came',
    '0.4111111111111111',
    '+12345678.50',
    'logo@2x.png',
    'They read like 999-999-9999 or aaa@aaaa.aa',
    'v10.2.33.1 on 1700000000000',
    '550e8400-e29b-41d4-a716-446655440000',
    'https://example.org:8080/a?page=2',
    'Reset your password today',
    '{"password": null}',
  ])('leaves %s', (cell) => expect(blankCell(cell)).toBe(cell));

  it('finds in all of a column at once every shape that it finds in one of its texts', () => {
    const piece = fc.constantFrom(
      ...['ann@example.org', '4111 1111 1111 1111', 'DE89370400440532013000', '+1 415 555 0100', '12345678Z', 'pin'],
      ...['password', 'Pwd=plum', 'Bearer ', 'abc123def456ghi789jkl', 'c4ca4238a0b923820dcc509a6f75849b', '%40'],
      ...[' ', '\n', '-', '.', ':', '7', '219-09-9999', 'x'],
    );
    const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
    const holds = fc.property(fc.array(text, { maxLength: 4 }), (texts) => {
      const each = texts.flatMap((one) => findSecrets(one.trim()).map(({ shape }) => shape));
      expect(shapesAmong(texts)).toEqual(expect.arrayContaining(each));
    });
    fc.assert(holds, { seed: 1, numRuns: 3000 });
    expect(shapesAmong(['Item c4ca4238a0b923820dcc509a6f75849b', 'open'])).toEqual([]);
  });

  it('leaves our own figures, names and SQL', () => {
    const finding = {
      id: 'cleartext-password:main.users',
      evidence: { sql: `SELECT count(*) FROM users WHERE "password" = '' OR token = 'n/a'`, value: '4111111111111111' },
    };
    expect(blankAll(finding)).toBe(finding);
  });

  it('lets serve show ordinary text, and blanks a secret that no sample saw', async () => {
    const path = sqliteFile(`CREATE TABLE notes (id INTEGER PRIMARY KEY, body TEXT);
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 40000)
      INSERT INTO notes SELECT i, 'The parcel was left by the gate on day ' || i FROM n;
      UPDATE notes SET body = 'Refund to 4111 1111 1111 1111 please' WHERE id = 31337`);
    const client = await clientFor(path, { values: 'masked' });
    const { text } = await client.callByName('run_sql_readonly', {
      sql: 'SELECT body FROM notes WHERE id IN (7, 31337)',
    });
    expect(JSON.parse(text).rows).toEqual([
      ['The parcel was left by the gate on day 7'],
      ['Refund to [masked] please'],
    ]);
    const failed = await client.callByName('run_sql_readonly', {
      sql: "SELECT json_extract('{}', body) FROM notes WHERE id = 31337",
    });
    expect(failed).toMatchObject({ isError: true, text: expect.stringContaining('Refund to [masked]') });
  });
});
