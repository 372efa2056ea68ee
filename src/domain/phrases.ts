import type { Figure } from './value.js';

let numberFormat: Intl.NumberFormat | undefined;

/** `1,450.5`. A figure kept as a string keeps its digits. */
export function formatNumber(figure: Figure): string {
  if (typeof figure === 'string') return figure;
  if (Number.isSafeInteger(figure) && figure > 0) return String(figure).replace(/\B(?=(\d{3})+$)/g, ',');
  numberFormat ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
  return numberFormat.format(figure);
}

/** `1 row`, `1,200 rows`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** A share from 0 to 1 as `12.5%`. Only nothing reads as 0%, and only everything as 100%. */
export function percent(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share < 1 && share > 0.999) return '>99.9%';
  return `${Number((share * 100).toFixed(1))}%`;
}

/** `a, b and c`. */
export function listed(items: readonly string[], conjunction = 'and'): string {
  if (items.length <= 1) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

const BYTE_UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];

/** To two digits: `1.2 GB`. */
export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), BYTE_UNITS.length - 1);
  return `${formatNumber(Number((bytes / 1000 ** power).toPrecision(power > 0 ? 2 : 3)))} ${BYTE_UNITS[power]}`;
}
