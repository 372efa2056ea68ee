// What people are sent that we do not read, each with the command that turns it into something that we do.
import { basename } from 'node:path';

interface Other {
  /** For the file's name in lower case, less `.gz`. */
  name?: RegExp;
  /** For its first bytes, unpacked and read as Latin-1. Where both are given, both must match. */
  head?: RegExp;
  is: string;
  /** `file` is ready for a shell, and so is `text`, a command that prints the file. */
  remedy(file: string, text: string): string;
}

const SQL = /\.(sql|dump|dmp)$/;
const TO_EXPORTS = 'and then discover --database exports';
const TO_POSTGRES = 'and then discover --database postgres:///restored';

/** Commas, double quotes, UTF-8, values as stored, and a file for every sheet. */
const EVERY_SHEET = "'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,false,false,false,false,-1'";

const WORKBOOK = {
  is: 'a workbook',
  remedy: (file: string) => `soffice --headless --convert-to ${EVERY_SHEET} --outdir exports ${file}, ${TO_EXPORTS}`,
};

const POSTGRES_BACKUP = {
  is: 'a PostgreSQL backup',
  remedy: (file: string, text: string) =>
    `createdb restored && ${text.startsWith('gzip') ? `${text} | pg_restore -O -d restored` : `pg_restore -O -d restored ${file}`}, ${TO_POSTGRES}`,
};

/** The first match counts. */
const OTHERS: Other[] = [
  { name: /\.(xls[xmb]?|ods|numbers)$/, ...WORKBOOK },
  { head: /^PK[\s\S]*(\[Content_Types\]\.xml|xl\/|opendocument\.spreadsheet)/, name: /\.[ct]sv$/, ...WORKBOOK },
  { head: /^PGDMP|^toc\.dat\0/, ...POSTGRES_BACKUP },
  {
    name: SQL,
    head: /MySQL dump|MariaDB dump|phpMyAdmin|\/\*!\d{5}|ENGINE ?=|CREATE TABLE `/i,
    is: 'a MySQL dump',
    remedy: (_, text) =>
      `mysql -e 'CREATE DATABASE restored' && ${text} | mysql restored, and then discover --database mysql://USER@localhost/restored`,
  },
  {
    name: SQL,
    head: /PostgreSQL database|pg_catalog|FROM stdin|OWNER TO/i,
    is: 'a PostgreSQL dump',
    remedy: (_, text) => `createdb restored && ${text} | psql restored, ${TO_POSTGRES}`,
  },
  {
    name: SQL,
    head: /^GO\r?$|\[dbo\]|^\xff\xfe/m,
    is: 'a SQL Server script',
    remedy: (file) => `sqlcmd -S localhost -i ${file}, and then discover --database mssql://USER@localhost/NAME`,
  },
  {
    name: /\.sql$/,
    is: 'a SQL script',
    remedy: (_, text) => `${text} | sqlite3 restored.sqlite, and then discover --database restored.sqlite`,
  },
  {
    head: /^(TAPE|MSSQLBAK)/,
    name: /\.(bak|trn)$/,
    is: 'a SQL Server backup',
    remedy: (file) =>
      `sqlcmd -S localhost -Q "RESTORE DATABASE restored FROM DISK = '${file.replaceAll("'", '')}'", and then discover --database mssql://USER@localhost/restored`,
  },
  {
    name: /\.bacpac$/,
    is: 'a SQL Server export',
    remedy: (file) =>
      `sqlpackage /a:Import /sf:${file} /tsn:localhost /tdn:restored, and then discover --database mssql://USER@localhost/restored`,
  },
  {
    head: /^[\s\S]{4}Standard (Jet|ACE) DB/,
    is: 'an Access database',
    remedy: (file) =>
      `mkdir exports && mdb-tables -1 ${file} | while read -r t; do mdb-export ${file} "$t" > "exports/$t.csv"; done, ${TO_EXPORTS}`,
  },
  { name: /\.(zip)$/, is: 'an archive', remedy: (file) => `unzip ${file} -d exports, ${TO_EXPORTS}` },
  {
    name: /\.(tar|tgz|tar\.(bz2|xz|zst))$/,
    is: 'an archive',
    remedy: (file) => `mkdir exports && tar -xf ${file} -C exports, ${TO_EXPORTS}`,
  },
  { name: /\.bz2$/, is: 'compressed with bzip2', remedy: (file) => `bzip2 -dk ${file}` },
  { name: /\.xz$/, is: 'compressed with xz', remedy: (file) => `xz -dk ${file}` },
  { name: /\.zst$/, is: 'compressed with zstd', remedy: (file) => `zstd -d ${file}` },
  { head: /^SQLite format 3\0|^[\s\S]{8}DUCK/, is: 'a database', remedy: (file, text) => unpacked(file, text) },
  {
    name: /\.(nd)?jsonl?$/,
    head: /^(\xef\xbb\xbf)?\s*\[\s*\{/,
    is: 'one JSON array',
    remedy: (_, text) => `${text} | jq -c '.[]' > rows.jsonl, and then discover --database rows.jsonl`,
  },
];

function unpacked(file: string, text: string): string {
  if (!text.startsWith('gzip')) return `discover --database ${file}`;
  return `${text} > restored.db, and then discover --database restored.db`;
}

function forShell(path: string): string {
  return /^[\w./:\\-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

/** One line, to follow the file's name, if it is of a kind that has to be turned into another first. */
export function conversionOf(path: string, head: Buffer, gzipped: boolean): string | undefined {
  const [name, start] = [basename(path).toLowerCase().replace(/\.gz$/, ''), head.toString('latin1')];
  const other = OTHERS.find((one) => (one.name?.test(name) ?? true) && (one.head?.test(start) ?? true));
  const file = forShell(path);
  return other && `is ${other.is}. To read it, run: ${other.remedy(file, `${gzipped ? 'gzip -dc' : 'cat'} ${file}`)}`;
}
