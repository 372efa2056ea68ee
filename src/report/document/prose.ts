import { Lexer, type MarkedToken, type Token } from 'marked';
import type { Prose } from '../../domain/business.js';
import type { Source } from '../../domain/evidence.js';
import { aside, type Block, code, joined, paragraph, type Span } from './blocks.js';

/** Marks what a model said and no query showed. */
export function sourceMark(source: Source | undefined): Span[] {
  return source === 'model' ? [' ', aside("(model's interpretation)")] : [];
}

export function proseLine(prose: Prose | undefined): Span[] {
  return prose ? [prose.text, ...sourceMark(prose.source)] : [];
}

function inline(tokens: Token[]): Span[] {
  return (tokens as MarkedToken[]).flatMap((token): Span[] => {
    if (token.type === 'codespan') return [code(token.text)];
    if (token.type === 'strong' && token.raw.startsWith('*')) return inline(token.tokens);
    if (token.type === 'text' && token.tokens) return inline(token.tokens);
    if (token.type === 'paragraph' || token.type === 'heading') return inline(token.tokens);
    return [token.raw];
  });
}

/** Models write markdown. Its paragraphs, lists and names in code are kept; links, images and HTML stay as typed. */
export function proseBlocks(text: string): Block[] {
  return (new Lexer().lex(text) as MarkedToken[]).flatMap((token): Block[] => {
    if (token.type === 'space') return [];
    if (token.type !== 'list') return [paragraph(...inline([token]))];
    const items = token.items.map((item) => item.tokens.map((part) => inline([part])));
    return [{ kind: 'list', ordered: token.ordered, items: items.map((parts) => joined(parts, ' ')) }];
  });
}
