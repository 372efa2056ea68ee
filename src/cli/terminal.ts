/** Names and values come from the database, and must not be able to drive the terminal or forge a line. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim();
}

/** Results go to standard output. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Progress and problems go to standard error, one line each. */
export function tell(text: string): void {
  process.stderr.write(`${oneLine(text)}\n`);
}

/** Rows as aligned columns. */
export function columns(rows: string[][]): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = (cells[0] ?? []).map((_, at) => cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const lines = cells.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  '));
  return lines.map((line) => line.trimEnd()).join('\n');
}

/** A mistyped flag may have an address attached, and the address a password. */
export function withoutPasswords(message: string): string {
  return message
    .replace(/(:\/\/[^:/\s]*:).*@/g, '$1***@')
    .replace(/\b(password|pwd|access_?token)=[^;&']*/gi, '$1=***');
}

/** Something that the user should put right. It shows under --quiet too. */
export function warn(problem: string): void {
  tell(`discover: ${withoutPasswords(problem)}`);
}
