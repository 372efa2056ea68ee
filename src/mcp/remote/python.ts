/** Strings, calls such as `Decimal('1.5')`, constants, and the brackets of tuples. All else is JSON already. */
const NOT_JSON =
  /b?'(?:[^'\\]|\\.)*'|b?"(?:[^"\\]|\\.)*"|[A-Za-z_][\w.]*\((?:[^()]|\([^()]*\))*\)|\b(?:None|True|False|nan)\b|-?\binf\b|,?\)|\(/gs;
const ESCAPE = /\\(x[\da-f]{2}|u[\da-f]{4}|U[\da-fA-F]{8}|.)/gs;
const ESCAPED: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const CONSTANTS: Record<string, string> = { None: 'null', True: 'true', False: 'false', '(': '[', ')': ']', ',)': ']' };

/** Python's repr of lists and dicts, as JSON. A value that JSON has no type for becomes its text. */
export function pythonToJson(repr: string): string {
  return repr.replace(NOT_JSON, (token) => CONSTANTS[token] ?? JSON.stringify(textOf(token)));
}

function textOf(token: string): string {
  const quoted = /^b?(['"])(.*)\1$/s.exec(token) ?? /^[\w.]+\((')(.*)'\)$/s.exec(token);
  if (!quoted?.[2]) return quoted ? '' : token;
  return quoted[2].replace(ESCAPE, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPED[code] ?? code),
  );
}
