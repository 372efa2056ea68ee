import { readdirSync } from 'node:fs';
import { dirname, extname, sep } from 'node:path';
import { literal } from '../dialect.js';

/** More files than this are named by a pattern, where one matches just them. */
const MOST_LISTED = 3;

/** DuckDB takes any path for a pattern. */
export function exactly(path: string): string {
  return path.replace(/[*?[]/g, '[$&]');
}

export function listSql(paths: string[]): string {
  const list = paths.map((path) => literal(exactly(path))).join(', ');
  return paths.length === 1 ? list : `[${list}]`;
}

/** The same for a person to read. */
export function shortListSql(paths: string[]): string {
  const [first = ''] = paths;
  const ending = extname(first);
  if (paths.length <= MOST_LISTED || ending === '' || !paths.every((path) => path.endsWith(ending)))
    return listSql(paths);
  let folder = dirname(first);
  while (!paths.every((path) => path.startsWith(folder + sep)) && dirname(folder) !== folder) folder = dirname(folder);
  try {
    const matched = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(ending));
    return matched.length === paths.length ? literal(`${exactly(folder)}/**/*${ending}`) : listSql(paths);
  } catch {
    // A pattern would fail on the same subfolder.
    return listSql(paths);
  }
}
