const ISSUED_CARD = /^(4\d{12}(\d{3}){0,2}|(5[1-5]|2[2-7]|35|6[025])\d{14}|3[47]\d{13}|3[068]\d{12})$/;

const SHORTEST_CARD = 13;

export function passesLuhn(digits: string): boolean {
  const weighted = [...digits].reverse().map((digit, at) => Number(digit) * (1 + (at % 2)));
  return weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}

export function isCardNumber(text: string): boolean {
  if (text.length < SHORTEST_CARD || !/^[\d -]+$/.test(text)) return false;
  const digits = text.replace(/[ -]/g, '');
  return ISSUED_CARD.test(digits) && passesLuhn(digits);
}

export function isIban(text: string): boolean {
  const compact = text.replace(/[ +-]/g, '').toUpperCase();
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(compact)) return false;
  const digits = (compact.slice(4) + compact.slice(0, 4)).replace(/[A-Z]/g, (letter) => `${parseInt(letter, 36)}`);
  return BigInt(digits) % 97n === 1n;
}

/** Spain's identity number ends in a letter that its digits decide. */
export function isDni(text: string): boolean {
  return 'TRWAGMYFPDXBNJZSQVHLCKE'[Number.parseInt(text, 10) % 23] === text.at(-1);
}
