import type { Lexicon } from '../../guard/lexicon.js';

export const mssqlLexicon: Lexicon = { engine: 'mssql' };
