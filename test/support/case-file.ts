// A case is a small database with its right answer in comments at the top:
//
//   -- engine: postgres                       sqlite (the default), postgres, mysql, duckdb, or files (see below)
//   -- right: what its owner would say        required
//   -- options: { values: 'full' }            the library's options, as YAML on one line
//   -- settings: { rules: [...] }             what discover.yaml would hold, likewise
//   -- fails: The check of outliers failed    a skip that the case expects, by part of its reason
//   -- check: none(found('outliers'))         JavaScript that must give `true`; see case-vocabulary.ts
//
// With `files`, the rest is the files themselves, each after a line such as `-- ==== orders.csv`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';

const FIELDS = ['engine', 'right', 'options', 'settings', 'fails', 'check'];
const ENGINES = ['sqlite', 'postgres', 'mysql', 'duckdb', 'files'];

export type Case = ReturnType<typeof readCase>;

export function readCase(path: string) {
  const script = readFileSync(path, 'utf8');
  const header = /^(?:--.*\n|\s*\n)*/.exec(script)?.[0] ?? '';
  const unknown = [...header.matchAll(/^-- ([a-z]+):/gm)].find(([, name]) => !FIELDS.includes(name));
  if (unknown) throw new Error(`${path}: "${unknown[1]}" is not one of ${FIELDS.join(', ')}`);
  const field = (name: string) =>
    [...script.matchAll(new RegExp(`^-- ${name}: *(.+)$`, 'gm'))].map(([, text]) => text.trim());
  const merged = (name: string) => Object.assign({}, ...field(name).map((text) => parse(text)));

  const [engine = 'sqlite'] = field('engine');
  if (!ENGINES.includes(engine)) throw new Error(`${path}: the engine must be one of ${ENGINES.join(', ')}`);
  const right = field('right').join(' ');
  if (!right) throw new Error(`${path} has no "-- right:" line`);
  const options = { settings: merged('settings'), ...merged('options') };
  return { path, script, engine, right, options, fails: field('fails'), checks: field('check') };
}

/** Every `<root>/<folder>/<name>.sql`. */
export function caseFiles(root: string) {
  const folders = existsSync(root) ? readdirSync(root, { withFileTypes: true }) : [];
  return folders
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name: folder }) =>
      readdirSync(join(root, folder))
        .filter((file) => file.endsWith('.sql'))
        .map((file) => ({ folder, name: file.replace(/\.sql$/, ''), path: join(root, folder, file) })),
    );
}
