import type { Sensitivity } from '../../domain/sensitivity.js';
import { atLeast, hasShare } from '../../domain/shares.js';
import { spread } from '../../domain/spread.js';
import { anyOf, endsWith, is, without } from '../../names/index.js';
import { sensitivityOfKey } from './by-name.js';
import { isCardNumber } from './check-digits.js';
import { findSecrets, type Sighting, shapesAmong } from './net.js';
import { hasGivenName, isFirmName, isShapedLikeName } from './people.js';
import type { SampledColumn } from './sampled-table.js';

/** Most, not all: a dirty column of e-mail addresses is still one. */
const TELLING_SHARE = 0.6;

/** A check digit passes by chance one time in ten, and a shape more often, so one or two values prove nothing. */
const FEW_VALUES = 3;

/** Our list has the commonest given names only, which about this many of any group of people bear. */
const GIVEN_NAME_SHARE = 0.2;

/** Many addresses name no kind of street. */
const STREET_SHARE = 0.4;

/** The texts of one column that are searched for secrets. The last net takes what the others hold. */
const TEXTS_SEARCHED = 500;

/** The shortest card number has thirteen digits. */
const SMALLEST_CARD = 1e12;

const TITLED_NAME = new RegExp(`^(${anyOf('honorific')})\\.? \\p{Lu}\\p{Ll}`, 'u');
const ONE_NAME = /^\p{Lu}[\p{L}'’-]+$/u;
const IP_ADDRESS =
  /^([1-9]\d{1,2}(\.\d{1,3}){3}(:\d+|(?<!\.0)\/\d+)?|(?=[\da-f]{0,4}:)(?=.*::|(.*:){7})[\da-f]{0,4}(:[\da-f.]{0,15}){2,7})$/i;
const HARDWARE_ADDRESS = /^[\da-f]{2}([:-])([\da-f]{2}\1){4}[\da-f]{2}$/i;
const STREET = anyOf('street-word');
const STREET_ADDRESS = new RegExp(
  [
    String.raw`^\d+\w?,? ([\p{L}\d.'-]+ ){1,3}(${STREET})\b`,
    String.raw`^(\d+\w?,? (${STREET})\.? \p{L}|(${STREET})\.? [\p{L} .'-]{3,40},? \d)`,
    String.raw`^[\p{L} .-]{2,40}(${anyOf('street-ending')})\.? \d`,
  ].join('|'),
  'iu',
);

/** The first test spares most runs the compiling of the second. */
function isStreetAddress(text: string): boolean {
  return /^\d.* |.. \d/.test(text) && STREET_ADDRESS.test(text);
}

type Found = Omit<Sensitivity, 'basis'>;

function personal(kind: string): Found {
  return { class: 'personal', kind };
}

/** `signed_by`, `doctor` and `ship_to` may well hold a name. */
function couldNameSomeone(column: string): boolean {
  const role = without(column, 'own-name').join(' ');
  return endsWith(role, 'done-by') || endsWith(role, 'name-bearer') || endsWith(role, 'addressee');
}

function holdsNames({ name, judged }: SampledColumn): boolean {
  const isFullName = (text: string): boolean => isShapedLikeName(text) && !isFirmName(text);
  if (judged.length >= FEW_VALUES && hasShare(judged, (text) => TITLED_NAME.test(text), TELLING_SHARE)) return true;
  if (!hasShare(judged, (text) => isFullName(text) || ONE_NAME.test(text.trim()), TELLING_SHARE)) return false;
  const areFull = hasShare(judged, isFullName, TELLING_SHARE);
  if (areFull && couldNameSomeone(name)) return true;
  if (is(name, 'place-of-a-thing')) return false;
  const given = judged.filter(hasGivenName).length;
  return (
    given >= Math.max(areFull ? Math.min(FEW_VALUES, judged.length) : FEW_VALUES, judged.length * GIVEN_NAME_SHARE)
  );
}

function mostly(values: string[], test: (text: string) => boolean, share = TELLING_SHARE): boolean {
  return atLeast(Math.max(FEW_VALUES, values.length * share), values, test);
}

/** Card numbers may be stored as numbers. */
function holdsCards({ judged, cells }: SampledColumn): boolean {
  const numbers = spread(cells).filter((cell) => typeof cell === 'number');
  const long = numbers.filter((number) => number >= SMALLEST_CARD).map(String);
  const cards = [...judged, ...long].filter(isCardNumber);
  return cards.length >= Math.max(FEW_VALUES, (judged.length + numbers.length) * TELLING_SHARE);
}

/** What the column holds as a whole, going by the shape of most of its values. */
function ofWholeValues(sampled: SampledColumn): Found | undefined {
  const { name, judged } = sampled;
  const areAddresses = sampled.mostly((text) => IP_ADDRESS.test(text), TELLING_SHARE) && sampled.filled >= FEW_VALUES;
  if (areAddresses && !is(name, 'impersonal-number')) return personal('IP address');
  if (mostly(judged, (text) => HARDWARE_ADDRESS.test(text))) return personal('hardware address');
  if (mostly(judged, isStreetAddress, STREET_SHARE)) return personal('street address');
  return holdsNames(sampled) ? personal('name of a person') : undefined;
}

const PLURALS: Record<string, string> = { 'secret or token': 'credentials' };

/** One secret is enough to mask a column, since any of its values might be shown. */
function ofSecrets(sampled: SampledColumn, longTexts: string[]): Found | undefined {
  const addresses = sampled.texts.filter((text) => text.includes('@')).slice(0, TEXTS_SEARCHED);
  const texts = [...new Set([...spread(sampled.texts, TEXTS_SEARCHED), ...addresses, ...longTexts])];
  const shapes = shapesAmong(texts);
  if (shapes.length === 0) return undefined;
  const searched = texts.map((text) => ({ text: text.trim(), found: findSecrets(text.trim(), shapes) }));
  const sightings = searched.flatMap(({ found }) => found);
  const isOfCodes = sampled.mostly((text) => !/\p{L}{3}/u.test(text), TELLING_SHARE);
  let embedded: Found | undefined;
  for (const kind of new Set(sightings.map(({ shape }) => shape.kind))) {
    const ofKind = sightings.filter(({ shape }) => shape.kind === kind);
    const valid = ofKind.filter((sighting) => sighting.valid);
    const { shape } = ofKind[0] as Sighting;
    // Of many numbers with the right shape, some pass the check digit by chance.
    if (valid.length * 2 < ofKind.length) continue;
    const holding = searched.filter(({ found }) => found.some((each) => each.valid && each.shape.kind === kind));
    const whole = holding.filter(({ text, found }) =>
      found.some(({ start, end }) => start === 0 && end === text.length),
    );
    const isTelling = !shape.byChance || whole.length * sampled.repeats >= FEW_VALUES;
    if (whole.length >= texts.length * TELLING_SHARE && isTelling) return { class: shape.class, kind };
    if (shape.byChance && isOfCodes && holding.length < texts.length * GIVEN_NAME_SHARE) continue;
    const plural = PLURALS[kind] ?? (kind.endsWith('s') ? `${kind}es` : `${kind}s`);
    if (!embedded || shape.class === 'credential') embedded = { class: shape.class, kind: `text with ${plural} in it` };
  }
  return embedded;
}

/** A key of JSON, of XML or of PHP's serialised form, that has a value other than null, true or false. */
const DOCUMENT_KEY = /"([\p{L}\w.-]{2,64})\\?"(?:\s*:\s*(?![ntf\s]|"")|;s:[1-9])|<(?:\w+:)?([\w.]{2,64})>[^<\s]/gu;

function hasSensitiveKey(texts: string[]): boolean {
  const documents = texts.filter((text) => /^\s*([[{<]|[aO]:\d)/.test(text));
  const keys = new Set(documents.flatMap((text) => [...text.matchAll(DOCUMENT_KEY)].map(([, a, b]) => a ?? b ?? '')));
  return [...keys].some((key) => sensitivityOfKey(key) !== undefined);
}

/** `longTexts` are cells in their full length, where the sample has only their start. */
export function sensitivityByValues(sampled: SampledColumn, longTexts: string[] = []): Sensitivity | undefined {
  if (holdsCards(sampled)) return { class: 'financial', kind: 'card number', basis: 'values' };
  if (sampled.texts.length === 0) return undefined;
  const isPlainFigures = sampled.shaped('figure') === 1;
  const found =
    (sampled.column.family === 'binary' || isPlainFigures ? undefined : ofSecrets(sampled, longTexts)) ??
    ofWholeValues(sampled) ??
    (hasSensitiveKey([...sampled.judged, ...longTexts]) ? personal('JSON with sensitive keys') : undefined);
  return found && { ...found, basis: 'values' };
}
