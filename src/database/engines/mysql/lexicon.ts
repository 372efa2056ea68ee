import type { Lexicon } from '../../guard/lexicon.js';

export const mysqlLexicon: Lexicon = { engine: 'mysql' };
