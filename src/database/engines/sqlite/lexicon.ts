import type { Lexicon } from '../../guard/lexicon.js';

export const sqliteLexicon: Lexicon = { engine: 'sqlite' };
