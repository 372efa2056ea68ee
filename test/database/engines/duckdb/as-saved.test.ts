// A file as people really save it gives the same table as a clean one.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RecordParser } from '../../../../src/database/engines/duckdb/files/records.js';
import { readFile } from './reading.js';

const CLEAN = `id,name,code,amount,day
1,Žofie Müller,007,1234.50,2024-03-31
2,"Oak, Ash; ""Elm""",010,-2.25,2024-02-01
3,"two
lines €",,,
`;
const GERMAN = `id;name;code;amount;day
1;Žofie Müller;007;1.234,50;31.03.2024
2;"Oak, Ash; ""Elm""";010;-2,25;01.02.2024
3;"two
lines €";;;
`;
const TABLE = {
  names: ['id', 'name', 'code', 'amount', 'day'],
  types: ['BIGINT', 'VARCHAR', 'VARCHAR', 'DECIMAL(18,2)', 'DATE'],
  rows: [
    [1, 'Žofie Müller', '007', 1234.5, '2024-03-31'],
    [2, 'Oak, Ash; "Elm"', '010', -2.25, '2024-02-01'],
    [3, 'two\nlines €', null, null, null],
  ],
  faults: [],
};

const windows = (text: string) => Buffer.from(text.replaceAll('Ž', '\x8e').replaceAll('€', '\x80'), 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const endLines = (text: string, end: string) => text.replace(/(?<!two)\n/g, end);

describe('the same table', () => {
  it.each<[string, string | Uint8Array, string?]>([
    ['clean', CLEAN],
    ['with semicolons, decimal commas and dotted dates', GERMAN],
    ['in Windows-1252, with CRLF', windows(endLines(GERMAN, '\r\n'))],
    ['with a byte order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', utf16(`\ufeff${GERMAN}`)],
    ['in UTF-16 with no mark', utf16(CLEAN)],
    ['in big-endian UTF-16', utf16(`\ufeff${CLEAN}`).swap16()],
    ['with CR', endLines(CLEAN, '\r')],
    ['with mixed line ends', CLEAN.replace('\n', '\r\n')],
    ['with no last line end', CLEAN.trimEnd()],
    ['with tabs', GERMAN.replace(/;(?! )/g, '\t'), 'a.tsv'],
    ['as Unicode text', utf16(`\ufeff${GERMAN.replace(/;(?! )/g, '\t')}`), 'a.txt'],
    ['with a line that names its delimiter', `sep=;\n${GERMAN}`],
    ['under a title', `Stock, as counted\n\n${CLEAN}`],
    ['under a padded title and a date', `Bestand;;;;\nStand:;31.03.2024;;;\n;;;;\n${GERMAN}`],
    ['under a title of two lines', `"Stock\nMarch"\n${CLEAN}`],
    ['with empty rows', `\n${CLEAN.replace('\n2', '\n\n,,,,\n2')},,,,\n  \n`],
    ['with empty columns beside it', GERMAN.replace(/^(?!lines)(?=.)/gm, ';').replace(/(?<!two)\n/g, ';;\n')],
    ['with its header repeated', CLEAN.replace('\n3', '\n\ufeffid,name,code,amount,day\n3')],
    ['with padded headings', CLEAN.replace('id,name', ' id , name')],
    ['with a space after each delimiter', GERMAN.replace(/;(?! )/g, '; ')],
    ['with backslashes before its quotes', CLEAN.replaceAll('""Elm""', '\\"Elm\\"')],
    ['with month-first dates', CLEAN.replace('2024-03-31', '3/31/2024').replace('2024-02-01', '2/1/2024')],
    ['with day-first dates', CLEAN.replace('2024-03-31', '31/03/2024').replace('2024-02-01', '01/02/2024')],
    ['with a word for NULL', CLEAN.replace(',,,', ',NULL,NULL,NULL')],
    ['gzipped', gzipSync(CLEAN), 'a.csv.gz'],
    ['gzipped in Windows-1252', gzipSync(windows(GERMAN)), 'a.csv.gz'],
    ['under a name that looks like a pattern', CLEAN, "it's [1].csv"],
  ])('%s', async (_, content, name) => expect(await readFile(content, {}, name)).toMatchObject(TABLE));

  it('as JSON Lines, in any encoding', async () => {
    const objects = TABLE.rows.map((row) =>
      Object.fromEntries(row.flatMap((cell, at) => (cell === null ? [] : [[TABLE.names[at], cell]]))),
    );
    const lines = objects.map((object) => JSON.stringify(object)).join('\r\n\r\n');
    for (const content of [lines, `\ufeff${lines}`, utf16(`\ufeff${lines}`), windows(lines)]) {
      expect(await readFile(content, {}, 'a.jsonl')).toMatchObject(TABLE);
    }
  });
});

describe('headings', () => {
  it('that are empty or repeated get names, which the notes give', async () => {
    const table = await readFile(',name,Name,name_2,"unit\nprice"\n1,a,b,c,2\n2,d,e,f,3\n');
    expect(table.names).toEqual(['column1', 'name', 'Name_3', 'name_2', 'unit price']);
    expect(table.notes).toEqual(['Empty or repeated headings named column1 and Name_3.']);
  });

  it('are not made of a first row, and the setting decides', async () => {
    const content = '1,ann@example.com,2.5\n2,bob@example.com,3.5\n';
    const guessed = await readFile(content);
    expect([guessed.names, guessed.rows.length]).toEqual([['column1', 'column2', 'column3'], 2]);
    expect(guessed.doubts).toEqual([expect.stringContaining('set files.header to 1')]);
    expect(await readFile(content, { header: false })).toMatchObject({ doubts: [], estimatedRows: 2 });
    expect(await readFile(content, { header: 1 })).toMatchObject({ doubts: [], estimatedRows: 1 });
    expect((await readFile(content, { header: 9 })).unreadable).toMatch(/no line 9, where files.header/);
  });

  it('may be years', async () => {
    expect((await readFile('town,2023,2024\nAsh,5,7\nElm,8,9\n')).names).toEqual(['town', '2023', '2024']);
  });

  it('may stand over one column, or over no row', async () => {
    expect((await readFile('Betrag\n1,5\n2,25\n')).rows).toEqual([[1.5], [2.25]]);
    expect((await readFile('name\nAsh\nOak, red\nElm\n')).rows).toEqual([['Ash'], ['Oak, red'], ['Elm']]);
    expect(await readFile('id,name\n')).toMatchObject({ names: ['id', 'name'], rows: [], doubts: [] });
  });
});

describe('a last row of totals', () => {
  const rows = 'id;amount\n1;2,50\n2;10,00\n3;0,25\n4;1,00\n';

  it('is left out if it is called so', async () => {
    const table = await readFile(`${rows}Summe;13,75\n`);
    expect(table).toMatchObject({ estimatedRows: 4, faults: [], doubts: [], notes: ['Its row of totals left out.'] });
    expect(table.types[0]).toBe('BIGINT');
  });

  it('is kept, and said, if it is not', async () => {
    expect(await readFile(`${rows};13,75\n`)).toMatchObject({
      estimatedRows: 5,
      doubts: [expect.stringContaining('in amount')],
    });
  });

  it('is no such thing unless it holds the sums', async () => {
    expect(await readFile(`${rows}Total;9,00\n`)).toMatchObject({ estimatedRows: 5, doubts: [] });
  });
});

describe('encodings', () => {
  const filler = 'x,plain text that fills the start of the file\n'.repeat(15_000);

  it('that the file does not name are said, and the setting decides', async () => {
    const content = Buffer.from('id,name\n1,\xa3\xf3d\x9f\n', 'latin1');
    expect(await readFile(content)).toMatchObject({
      rows: [[1, '£ódŸ']],
      doubts: [expect.stringContaining('files.encoding')],
    });
    expect(await readFile(content, { encoding: 'windows-1250' })).toMatchObject({ rows: [[1, 'Łódź']], doubts: [] });
  });

  it('are found where the first such letter comes late', async () => {
    const table = await readFile(Buffer.from(`code,name\n${filler}y,M\xfcller\n`, 'latin1'));
    expect([table.rows.at(-1), table.format]).toEqual([['y', 'Müller'], 'CSV, Windows-1252, commas']);
  });

  it('keep UTF-8 that has one bad byte, and say so', async () => {
    const table = await readFile(
      Buffer.concat([Buffer.from('id,name\n1,Müßig 😀\n2,a'), Buffer.of(0xff), Buffer.from('b\n')]),
    );
    expect(table.rows.flat()).toEqual([1, 'Müßig 😀', 2, 'a\ufffdb']);
    expect(table.doubts).toEqual([expect.stringContaining('not valid in its encoding')]);
  });

  it('include the letters that take four bytes in UTF-16', async () => {
    expect((await readFile(utf16('\ufeffid,name\n1,😀\n'))).rows).toEqual([[1, '😀']]);
  });
});

describe('nothing is lost in silence', () => {
  const rows = (count: number) => Array.from({ length: count }, (_, at) => `${at},plain,1\n`).join('');

  it.each([
    ['at the start', 0],
    ['past what is looked at first', 60_000],
  ])('to a quote that is out of place %s', async (_, before) => {
    for (const odd of ['"never closed', '"a "b" c"', '"ab"cd', '5" pipe']) {
      const table = await readFile(`id,name,n\n${rows(before)}7,${odd},1\n8,last,1\n`);
      expect([table.rows.length, table.rows.at(-2)?.[1], table.faults]).toEqual([before + 2, odd, []]);
    }
  });

  it('to a ragged row, whose line counts quoted line ends, titles and blank lines', async () => {
    const table = await readFile(`Title\r\nid,name,n\r\n1,"a\r\nb",1\r\n\r\n${rows(3000)}2,b\n3,c,1,,x\n4,d,1,,\n`);
    expect([table.rows.length, table.faults]).toEqual([3004, ['too-few-fields 3006', 'too-many-fields 3007']]);
  });

  it('to a ragged row in a file that only its grammar can read', async () => {
    const table = await readFile(windows('id;name;n\n1;€;1\n2;b\n3;c;1;x\n4;d;1\n5;e;1\n'));
    expect(table.faults).toEqual(['too-few-fields 3', 'too-many-fields 4']);
  });

  it('to a cell of megabytes', async () => {
    const table = await readFile(`id,name,n\n${rows(3)}9,"${'long '.repeat(600_000)}",1\n`);
    expect(String(table.rows[3][1]).length).toBe(3_000_000);
  });

  it('to a gzipped file that was cut short', async () => {
    const packed = gzipSync(`id,name,n\n${rows(200_000)}`);
    for (const cut of [4, 1000]) {
      expect((await readFile(packed.subarray(0, -cut), {}, 'a.csv.gz')).unreadable).toMatch(/unexpected end of file/);
    }
  });

  it('to where the text happens to be cut into chunks', () => {
    const text = fc.array(fc.constantFrom('a', ',', '"', '""', ' ', '\n', '\r', '\r\n'), { maxLength: 30 });
    const property = fc.property(text, fc.nat(30), (pieces, cut) => {
      const whole = pieces.join('');
      const [once, twice] = [0, 1].map(() => new RecordParser({ delimiter: ',', escape: '"' }));
      const inTwo = [...twice.push(whole.slice(0, cut), false), ...twice.push(whole.slice(cut), true)];
      expect(inTwo).toEqual(once.push(whole, true));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
