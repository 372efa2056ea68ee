/** The first that matches names a text. Each is anchored and fails within a few characters of most texts. */
const FORMATS = [
  ['uuid', /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i],
  ['number', /^-?\d+(\.\d+)?$/],
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['timestamp', /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|[+-]\d\d(:?\d\d)?)?$/],
  ['ip-address', /^(\d{1,3}(\.\d{1,3}){3}|(?=[\da-f]{0,4}:)(?=.*::|(.*:){7})[\da-f]{0,4}(:[\da-f]{0,4}){2,7})$/i],
  ['local-date', /^\d{1,2}[./-]\d{1,2}[./-]\d{4}$/],
  ['time', /^\d\d:\d\d(:\d\d(\.\d+)?)?$/],
  ['phone', /^(?=(\D*\d){7})[+(\d][\d ()./-]{6,22}$/],
  ['url', /^[a-z][a-z\d+.-]{1,15}:\/\/\S+$/i],
  ['email', /^[^\s@]+@[^\s@]+\.[^\s@.]+$/],
  ['hex', /^[\da-f]{16,}$/i],
  ['json', /^\s*(\{\s*["}]|\[\s*[[{"\d\]-])/],
  ['xml', /^\s*<[a-z?!][^>]*>/i],
] as const;

export type Format = (typeof FORMATS)[number][0];

/** Every format starts with a digit or a sign, or has no space. This one test spares ordinary words all the others. */
const WORDS = /^[a-z]+( |$)/i;

/** Codes and hashes have no mark in them, and so can have few of the formats. */
const UNMARKED = /^\w+$/;
const UNMARKED_FORMATS = FORMATS.filter(([format]) => format === 'number' || format === 'phone' || format === 'hex');

/** The named shape of a text, if it has one. */
export function formatOf(text: string): Format | undefined {
  if (WORDS.test(text)) return undefined;
  return (UNMARKED.test(text) ? UNMARKED_FORMATS : FORMATS).find((format) => format[1].test(text))?.[0];
}
