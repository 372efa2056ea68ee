import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Discovery } from '../domain/discovery.js';
import { listed } from '../domain/phrases.js';
import { PAGES_FOLDER, renderDictionary, signatureOf } from '../report/dictionary/index.js';
import { writeOutput } from './output-file.js';

/** Writes the dictionary, and removes the pages of tables that are gone. It touches no file that it did not write. */
export async function writeDictionary(folder: string, discovery: Discovery): Promise<void> {
  const files = renderDictionary(discovery);
  const isOurs = (path: string): boolean =>
    lstatSync(join(folder, path)).isFile() && readFileSync(join(folder, path), 'utf8').startsWith(signatureOf(path));

  const pagesFolder = join(folder, PAGES_FOLDER);
  const pages = existsSync(pagesFolder) ? readdirSync(pagesFolder).map((name) => `${PAGES_FOLDER}/${name}`) : [];
  const gone = pages.filter((path) => !files.has(path) && isOurs(path));
  // Where case is ignored, the page of a table that was renamed only in case is both gone and in the way.
  const fileAt = (path: string): bigint => lstatSync(join(folder, path), { bigint: true }).ino;
  const isGone = (path: string): boolean =>
    gone.some((old) => old.toLowerCase() === path.toLowerCase() && fileAt(old) === fileAt(path));
  const foreign = [...files.keys()].filter((path) => existsSync(join(folder, path)) && !isOurs(path) && !isGone(path));
  if (foreign.length > 0)
    throw new Error(`it would replace ${listed(foreign)}, which it did not write. Name another folder`);

  mkdirSync(pagesFolder, { recursive: true });
  for (const path of gone) rmSync(join(folder, path));
  for (const [path, text] of files) {
    const file = join(folder, path);
    if (!existsSync(file) || readFileSync(file, 'utf8') !== text) await writeOutput(file, text);
  }
}
