// Which rare values of a column are slips of common ones. Real values can be a letter apart, so a slip needs more than that.
import { groupBy, Multimap } from '../../../../domain/group-by.js';
import { wordList } from '../../../../names/index.js';
import { differInCaseOrSpacing, type Slip, slipBetween } from '../../cells/slips.js';

/** The usual value must be this many times as common as its stray, and more where a letter was merely changed. */
export const TIMES_AS_COMMON = 3;
const FAR_COMMONER = 10;

/** Short words have many real neighbours. */
const SHORTEST_WORD = 6;
const SHORTEST_IN_A_HABIT = 4;

/** Few real values of this length differ in one letter inside a word. */
const LONG_TEXT = 14;

/** A list is closed when it is this short, or when no more than this share of its rows have a value all their own. */
const CLOSED_LIST = { values: 60, loneRows: 0.02 };

/** Slips are a habit of the column when this many values are slips, and they are half of its rare ones. */
const HABIT = { values: 3, share: 0.5 };

/** One character gives a faulty process away when it turns up in this many slips, which are most of them. */
const SIGNATURE = { values: 4, share: 0.6 };

/** Bounds the comparisons in a column of very many values. */
const MOST_USUAL_VALUES = 1000;

const START_LENGTH = 4;

/** The ways to write no and yes. */
const NOES = wordList('flag-no');
const YESES = wordList('flag-yes');

export interface Counted {
  text: string;
  rows: number;
}

export interface Stray extends Counted {
  usual: Counted;
  /** Absent for another way to say yes or no. */
  slip?: Slip;
}

type Slipped = Required<Stray>;

/** `1` beside `Y`. Undefined unless the column holds nothing but words for yes and no. */
export function otherNotations(values: Counted[]): Stray[] | undefined {
  const sideOf = ({ text }: Counted): ReadonlySet<string> | undefined =>
    [NOES, YESES].find((words) => words.has(text.toLowerCase()));
  if (!values.every(sideOf)) return undefined;
  return values.flatMap((stray) => {
    const usual = values.find((other) => other.rows >= stray.rows * TIMES_AS_COMMON && sideOf(other) === sideOf(stray));
    return usual && !differInCaseOrSpacing(stray.text, usual.text) ? [{ ...stray, usual }] : [];
  });
}

/** Each value that is one slip away from a much commoner one. The values come commonest first. */
function nearMisses(values: Counted[], times: number, shortest: number): Slipped[] {
  const common = values.slice(0, MOST_USUAL_VALUES).filter(({ rows }) => rows >= times);
  const rarest = (common[0]?.rows ?? 0) / times;
  // A slip keeps a text's start or its end, unless it hits both, and then it keeps the length.
  const byStart = Multimap.of(common, ({ text }) => text.slice(0, START_LENGTH));
  const byLength = Multimap.of(common, ({ text }) => text.length);
  return values.flatMap((stray): Slipped[] => {
    const { text, rows } = stray;
    if (rows > rarest || text.length < shortest) return [];
    const lengths = [0, 1, -1, -2].map((more) => byLength.get(text.length + more));
    for (const candidates of [...lengths, byStart.get(text.slice(0, START_LENGTH))]) {
      for (const usual of candidates) {
        if (usual.rows < rows * times) break;
        const slip = slipBetween(text, usual.text);
        if (slip && !differInCaseOrSpacing(text, usual.text)) return [{ ...stray, usual, slip }];
      }
    }
    return [];
  });
}

/** The word of the usual value in which the slip was made. */
function wordHit({ usual, slip }: Slipped): { before: number; after: number; length: number } {
  const before = usual.text.slice(0, slip.head).match(/\p{L}*$/u)?.[0].length ?? 0;
  const after = usual.text.slice(usual.text.length - slip.tail).match(/^\p{L}*/u)?.[0].length ?? 0;
  return { before, after, length: before + slip.lost.length + after };
}

/** `Type A` beside `Type B`, `Part II` beside `Part I`, `A+` beside `A`, and a shorter phrase are other things. */
function mayBeMeant(stray: Slipped): boolean {
  const { kind, brought, lost, head } = stray.slip;
  if (kind === 'cut-off') return !/\p{L}{2}/u.test(stray.usual.text.slice(head - 1, head + 1));
  if (kind === 'decorated') return /^[-+#]+$/.test(brought);
  if (kind === 'overwritten' || /\d/.test(lost))
    return /\d/.test(brought) || (/\d/.test(lost) && /[A-Z]/.test(brought));
  return wordHit(stray).length < SHORTEST_IN_A_HABIT && /[\p{L}\d]/u.test(lost || brought);
}

/** A changed letter or ending makes too many real words: Iceland and Ireland, `product` and `products`. */
function speaksForItself(stray: Slipped): boolean {
  const { kind, brought } = stray.slip;
  if (kind === 'decorated') return true;
  if (kind === 'overwritten')
    return stray.text.length >= SHORTEST_WORD && stray.usual.rows >= stray.rows * FAR_COMMONER;
  const { before, after, length } = wordHit(stray);
  if (kind === 'cut-off' || before === 0 || length < SHORTEST_WORD) return false;
  if (kind !== 'changed') return after >= (kind === 'swapped' ? 1 : 2);
  const isLong = stray.text.length >= LONG_TEXT && stray.usual.rows >= stray.rows * FAR_COMMONER;
  return after >= 2 && (isLong || !/\p{L}/u.test(brought));
}

/** The slips that bring in the one character that most of them do. Vowels and endings vary in honest names too. */
function withSignature(near: Slipped[]): Slipped[] {
  const marked = near.filter(({ slip }) => slip.brought !== '' && slip.kind !== 'swapped');
  const [commonest = []] = [...groupBy(marked, ({ slip }) => slip.brought).values()].sort(
    (a, b) => b.length - a.length,
  );
  const telling = commonest.filter(
    ({ slip }) => !/\p{L}/u.test(slip.brought) || (slip.tail > 0 && /[a-z]/.test(slip.brought)),
  );
  const places = new Set(telling.map(({ slip }) => `${slip.head} ${slip.lost}`));
  const isSignature = places.size >= SIGNATURE.values && commonest.length >= marked.length * SIGNATURE.share;
  return isSignature && !/^[aeiouy]$/.test(commonest[0]?.slip.brought ?? '') ? commonest : [];
}

/** In a table that is known to be full of slips, a scarce value near a commoner one needs no further sign. */
export function slipsInProneTable(values: Counted[]): Stray[] {
  const isScarce = ({ text, rows, usual }: Slipped): boolean =>
    rows === 1 ? usual.rows >= TIMES_AS_COMMON || text.length >= LONG_TEXT : usual.rows >= rows * FAR_COMMONER;
  const isUnmeant = (stray: Slipped): boolean => {
    const isSmallAmongCapitals = /^[a-z]$/.test(stray.slip.brought) && !/[a-z]/.test(stray.usual.text);
    return isSmallAmongCapitals || (!mayBeMeant(stray) && stray.usual.text.length > SHORTEST_IN_A_HABIT);
  };
  return nearMisses(values, 2, 2).filter((stray) => isScarce(stray) && isUnmeant(stray));
}

/** `open` is for columns such as people's names, in which any spelling may be somebody's. */
export function slipsAmong(values: Counted[], open: boolean): Stray[] {
  const near = nearMisses(values, TIMES_AS_COMMON, SHORTEST_IN_A_HABIT);
  if (near.length === 0) return [];
  const signed = new Set(withSignature(near));
  const unmeant = near.filter((stray) => !mayBeMeant(stray));
  const strayTexts = new Set(near.map(({ text }) => text));
  const rare = values.filter(({ text, rows }) => rows < TIMES_AS_COMMON && !strayTexts.has(text));
  const total = values.reduce((sum, { rows }) => sum + rows, 0);

  const isClosed = values.length <= CLOSED_LIST.values || rare.length <= total * CLOSED_LIST.loneRows;
  const scarce = unmeant.filter(({ rows, usual }) => rows < TIMES_AS_COMMON || usual.rows >= rows * FAR_COMMONER);
  const isHabit = scarce.length >= HABIT.values && scarce.length >= (scarce.length + rare.length) * HABIT.share;
  const accepted = new Set([
    ...signed,
    ...(isHabit ? scarce : []),
    ...(isClosed && !open ? unmeant.filter(speaksForItself) : []),
  ]);
  return near.filter((stray) => accepted.has(stray));
}
