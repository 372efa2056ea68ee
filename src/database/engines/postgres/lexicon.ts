import type { Lexicon } from '../../guard/lexicon.js';

export const postgresLexicon: Lexicon = { engine: 'postgres' };
