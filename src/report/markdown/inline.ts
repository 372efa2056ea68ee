import { type Line, type Span, spansOf } from '../document/blocks.js';
import { capitalised, oneLine } from '../document/wording.js';

/** What can open markup anywhere in a line. An underscore inside a word cannot, so snake_case stays as it is. */
const MARKUP = /[\\`*[\]~$]|<(?![=\d]|$)|&(?=#?\w+;)|(?<![\p{L}\p{N}_])_+|_+(?![\p{L}\p{N}_])/gu;

/** What GitHub would turn into a link or a mention. No backslash stops that for an address, but a code span does. */
const LINKABLE = /:\/\/|www\.|@\S|mailto:|xmpp:/i;

/** A run of backticks that is longer than any in the text. */
export function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(shortest, longest + 1));
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$|^$/.test(text) ? ' ' : '';
  return `${fence}${padding}${text}${padding}${fence}`;
}

function plain(text: string): string {
  if (!LINKABLE.test(text) && text.search(MARKUP) === -1) return text;
  return text.replace(/\S+/g, (word) =>
    LINKABLE.test(word) ? codeSpan(word) : word.replace(MARKUP, (found) => found.replace(/./g, '\\$&')),
  );
}

function spell(span: Exclude<Span, string>): string {
  const text = oneLine(span.text);
  if (span.kind === 'code') return codeSpan(text);
  if (span.kind === 'meter' || span.kind === 'finding') return plain(text);
  if (span.kind === 'aside') return `*${plain(text.trim())}*`;
  return `**${plain(span.kind === 'severity' ? capitalised(text) : text.trim())}**`;
}

/** A line in which every string reads as itself. Strings side by side are escaped as one, since markup could span them. */
export function inline(line: Line): string {
  let written = '';
  let pending = '';
  // Two code spans that touch would read as one with backticks in it.
  const append = (next: string): void => {
    written += written.endsWith('`') && next.startsWith('`') ? ` ${next}` : next;
  };
  for (const span of spansOf(line)) {
    if (typeof span === 'string') {
      pending += span;
      continue;
    }
    append(plain(oneLine(pending)));
    append(spell(span));
    pending = '';
  }
  append(plain(oneLine(pending)));
  return written.trim();
}

/** For the start of a paragraph or a list item, where more characters have a meaning. */
export function opening(line: Line): string {
  return inline(line)
    .replace(/^[#>+=|:-]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');
}

/** Renderers disagree on a backslash before a pipe in a code span, so there a look-alike stands for the pipe. */
export function tableCell(line: Line): string {
  return inline(line).replace(/(?<!\\)(\\*)\|/g, (_, slashes: string) =>
    slashes.length % 2 === 0 ? `${slashes}\\|` : `${slashes}\u2223`,
  );
}
