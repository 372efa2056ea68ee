// A stock client has no table for a file, so a statement for it starts with a CTE for each table that it names.
import { foldName, isIdentifier, syntaxOf, type Token } from '../../../sql/token.js';
import { tokenizeTolerantly } from '../../../sql/tokenizer.js';
import { MAIN, quote } from '../dialect.js';
import { duckdbLexicon } from '../lexicon.js';
import { nameSql, type Source } from './source.js';

const START = '/* from the files */';
const END = '/* end */';
const PREAMBLE = /^\s*(WITH(?: RECURSIVE)?) \/\* from the files \*\/ [\s\S]*?\) \/\* end \*\/(,)?\s*/;

/** What stands before a table's name. */
const BEFORE_TABLE = ['FROM', 'JOIN', ',', '('];

/** What may stand after one and is no alias. */
const AFTER_TABLE =
  /^(WHERE|ON|USING|JOIN|INNER|LEFT|RIGHT|FULL|CROSS|NATURAL|GROUP|HAVING|ORDER|LIMIT|UNION|EXCEPT|INTERSECT|WINDOW|QUALIFY)$/;

/** A CTE's name has no schema. */
function cteName({ schema, name }: Source): string {
  return schema === MAIN ? name : `${schema}.${name}`;
}

function takesEveryColumn(tokens: Token[]): boolean {
  const isStar = (token: Token, at: number): boolean =>
    syntaxOf(token) === '*' && ['SELECT', 'DISTINCT', ',', '.'].includes(syntaxOf(tokens[at - 1]));
  return tokens.some((token, at) => isStar(token, at) || ['NATURAL', 'COLUMNS'].includes(syntaxOf(token)));
}

export class Standalone {
  private readonly byName: Map<string, Source>;

  constructor(sources: Source[]) {
    this.byName = new Map(sources.map((source) => [cteName(source).toLowerCase(), source]));
  }

  standalone(given: string): string {
    const plain = this.plain(given);
    const tokens = tokenizeTolerantly(plain, duckdbLexicon);
    const { sql, sources } = this.withCteNames(plain, tokens);
    if (sources.length === 0) return plain;
    const named = new Set(tokens.filter(isIdentifier).map(({ key }) => key));
    const takesAll = takesEveryColumn(tokens);
    const ctes = sources.map((source) => {
      const columns = source.columns.filter((column) => takesAll || named.has(foldName(column)));
      const withRowId = named.has('ROWID') && !source.columns.some((column) => foldName(column) === 'ROWID');
      return `${quote(cteName(source))} AS (${source.query(columns, withRowId)})`;
    });
    const [own = '', recursive] = /^\s*WITH\s+(RECURSIVE\s+)?/i.exec(sql) ?? [];
    return `WITH${recursive ? ' RECURSIVE' : ''} ${START} ${ctes.join(',\n')} ${END}${own ? ',' : ''}\n${sql.slice(own.length)}`;
  }

  plain(given: string): string {
    const [preamble, start, goesOn] = PREAMBLE.exec(given) ?? [];
    if (preamble === undefined) return given;
    let sql = `${goesOn ? `${start} ` : ''}${given.slice(preamble.length)}`;
    for (const token of tokenizeTolerantly(sql, duckdbLexicon).reverse()) {
      const source = token.kind === 'name' ? this.byName.get(token.text.toLowerCase()) : undefined;
      if (source && source.schema !== MAIN) sql = sql.slice(0, token.start) + nameSql(source) + sql.slice(token.end);
    }
    return sql;
  }

  /** The tables that a statement reads, and the statement with each under the name of its CTE. */
  private withCteNames(plain: string, tokens: Token[]): { sql: string; sources: Source[] } {
    const sources = new Set<Source>();
    let [sql, copied] = ['', 0];
    for (const [at, token] of tokens.entries()) {
      if (!isIdentifier(token) || !BEFORE_TABLE.includes(syntaxOf(tokens[at - 1]))) continue;
      const last = syntaxOf(tokens[at + 1]) === '.' ? at + 2 : at;
      const [name, next] = [tokens[last], tokens[last + 1]];
      const schema = last === at || token.text.toLowerCase() === MAIN ? '' : `${token.text}.`;
      const source = name && this.byName.get(`${schema}${name.text}`.toLowerCase());
      if (!name || !source || syntaxOf(next) === '(') continue;
      sources.add(source);
      if (last === at) continue;
      const hasAlias = isIdentifier(next) && !AFTER_TABLE.test(syntaxOf(next));
      sql +=
        plain.slice(copied, token.start) +
        quote(cteName(source)) +
        (hasAlias || !schema ? '' : ` AS ${quote(source.name)}`);
      copied = name.end;
    }
    return { sql: sql + plain.slice(copied), sources: [...sources] };
  }
}
