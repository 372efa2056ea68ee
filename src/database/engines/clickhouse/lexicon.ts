import type { Lexicon } from '../../guard/lexicon.js';

export const clickhouseLexicon: Lexicon = { engine: 'clickhouse' };
