/** How a text came to differ from the one that was meant. */
export interface Slip {
  kind: 'added' | 'dropped' | 'swapped' | 'changed' | 'overwritten' | 'cut-off' | 'decorated';
  /** The characters that the two have in common at their start, and then at their end. */
  head: number;
  tail: number;
  /** What the slip brought in, such as the one letter that was written over several others. */
  brought: string;
  /** What it took away. */
  lost: string;
}

/** Less than this is left of too many different values. */
const SHORTEST_STUMP = 4;

const LONGEST_DECORATION = 3;

/** Two characters that changed places. */
const LONGEST_REPLACED = 2;

/** One character written over more than half of a text leaves too little to know it by. */
const MOST_OVERWRITTEN = 0.5;

const NUMBER = /^[$£¥€]?-?\d+(\.\d+)?$/;
const MARKS = /^[^\p{L}\p{N}]+$/u;

/** The one character that stands wherever two texts of one length differ. */
function overwriter(stray: string, usual: string, head: number): string | undefined {
  let changes = 0;
  for (let at = head; at < stray.length; at++) {
    if (stray[at] === usual[at]) continue;
    if (stray[at] !== stray[head]) return undefined;
    changes++;
  }
  return changes <= stray.length * MOST_OVERWRITTEN ? stray[head] : undefined;
}

function kindOf(brought: string, lost: string, head: number, tail: number): Slip['kind'] | undefined {
  if (lost === '') {
    const atAnEnd = head === 0 || tail === 0;
    if (atAnEnd && brought.length <= LONGEST_DECORATION && MARKS.test(brought)) return 'decorated';
    return brought.length === 1 ? 'added' : undefined;
  }
  if (brought === '') {
    if (lost.length === 1) return 'dropped';
    return tail === 0 && head >= SHORTEST_STUMP ? 'cut-off' : undefined;
  }
  if (brought.length === 1 && lost.length === 1) return 'changed';
  return brought.length === 2 && lost === `${brought[1]}${brought[0]}` ? 'swapped' : undefined;
}

/** The slip that turns `usual` into `stray`, if one does. Other digits make another number, and are no slip. */
export function slipBetween(stray: string, usual: string): Slip | undefined {
  const shorter = Math.min(stray.length, usual.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && stray[head] === usual[head]) head++;
  while (head + tail < shorter && stray[stray.length - 1 - tail] === usual[usual.length - 1 - tail]) tail++;
  const over = stray.length === usual.length ? overwriter(stray, usual, head) : undefined;
  if ((head + tail === 0 || shorter - head - tail > LONGEST_REPLACED) && !over) return undefined;
  if (stray === usual || (NUMBER.test(stray) && NUMBER.test(usual))) return undefined;

  const [middle, lost] = [stray.slice(head, stray.length - tail), usual.slice(head, usual.length - tail)];
  const plainKind = kindOf(middle, lost, head, tail);
  const kind = plainKind ?? (over && 'overwritten');
  if (!kind) return undefined;
  const brought = plainKind ? middle : (over ?? '');
  const isOtherNumber = /^[\d.]*$/.test(brought) && /\d/.test(lost || brought) && /\d/.test(usual);
  return isOtherNumber && kind !== 'cut-off' ? undefined : { kind, head, tail, brought, lost };
}

/** Two spellings that differ only in case or spacing, which is another rule's matter. */
export function differInCaseOrSpacing(a: string, b: string): boolean {
  const folded = (text: string): string => text.replace(/\s+/g, '').toLowerCase();
  return folded(a) === folded(b);
}
