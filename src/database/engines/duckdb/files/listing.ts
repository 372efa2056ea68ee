import { accessSync, constants, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { messageOf } from '../../../../domain/errors.js';
import { compareText } from '../../../../domain/place.js';
import { firstBytes } from '../../common/local-path.js';
import { SCRATCH_PREFIX } from '../scratch.js';
import { type Format, kindOfFile } from './kinds.js';

export interface Entry {
  path: string;
  /** Within the folder that was named, with forward slashes. */
  name: string;
  format: Format;
  perhaps?: boolean;
  bytes: number;
  changed: number;
}

export interface Listing {
  entries: Entry[];
  /** A sentence for each file that seems to hold data and is not read. */
  unread: string[];
}

/** Hidden files, an office program's locks, and what unpacking and job runners leave behind. */
const NOT_DATA = new RegExp(`^(\\.|~\\$|__MACOSX$|node_modules$|_temporary$|${SCRATCH_PREFIX})`);

/** How the list of columns in our own dictionary starts. */
const OUR_DICTIONARY = Buffer.from('\ufeffschema,table,column,type,nullable,primary_key,references,holds,');

/** How our own script of fixes starts. */
const OUR_SCRIPT = /^-- Fixes for /;

function isOurs(path: string): boolean {
  const head = firstBytes(path, OUR_DICTIONARY.length);
  return head.equals(OUR_DICTIONARY) || OUR_SCRIPT.test(head.toString());
}

/** The files of such a table include rows that were deleted or replaced, which only its log tells apart. */
function lakeTableIn(folder: string, names: string[]): string | undefined {
  if (names.includes('_delta_log')) return 'a Delta';
  if (names.includes('.hoodie')) return 'a Hudi';
  const metadata = names.includes('metadata') && statSync(join(folder, 'metadata')).isDirectory();
  const isIceberg = metadata && readdirSync(join(folder, 'metadata')).some((name) => name.endsWith('.metadata.json'));
  return isIceberg ? 'an Iceberg' : undefined;
}

function addFile(listing: Listing, path: string, name: string): void {
  accessSync(path, constants.R_OK);
  const kind = kindOfFile(path);
  if (!kind) return;
  if ('problem' in kind) listing.unread.push(`${name} ${kind.problem}`);
  else {
    const { size, mtimeMs } = statSync(path);
    listing.entries.push({ path, name, ...kind, bytes: size, changed: mtimeMs });
  }
}

/** What a link leads to is read once: under its own name, or under the link's if it is hidden, as tools for versions keep it. */
function addLink(listing: Listing, root: string, path: string, name: string): void {
  const target = realpathSync(path);
  if (!(target + sep).startsWith(root + sep)) {
    listing.unread.push(`${name} is a link that leads out of the folder. Copy it in, or name its own path.`);
    return;
  }
  const isHidden = relative(root, target)
    .split(sep)
    .some((part) => NOT_DATA.test(part));
  if (statSync(target).isFile()) {
    if (isHidden || !kindOfFile(target)) addFile(listing, path, name);
  } else if (isHidden) listing.unread.push(`${name} is a link to a hidden folder. Name its own path.`);
}

function addFolder(listing: Listing, root: string, within: string): void {
  const folder = join(root, within);
  const found = readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  const names = found.map(({ name }) => name);
  const lake = lakeTableIn(folder, names);
  if (lake) {
    listing.unread.push(
      `${within || basename(root)} is ${lake} table. Read it through Trino, or export it to Parquet.`,
    );
    return;
  }
  if (names.includes('toc.dat')) {
    listing.unread.push(
      `${within || basename(root)} is a PostgreSQL backup. To read it, run: createdb restored && pg_restore -O -d restored ${folder}`,
    );
    return;
  }
  for (const one of found.filter(({ name }) => !NOT_DATA.test(name))) {
    const [path, name] = [join(folder, one.name), within ? `${within}/${one.name}` : one.name];
    try {
      if (one.isDirectory()) addFolder(listing, root, name);
      else if (one.isFile() && !isOurs(path)) addFile(listing, path, name);
      else if (one.isSymbolicLink()) addLink(listing, root, path, name);
    } catch (error) {
      listing.unread.push(`${name} cannot be read (${(error as NodeJS.ErrnoException).code ?? messageOf(error)}).`);
    }
  }
}

/** The data files at a real path: itself, or those in it and in its subfolders. */
export function listFiles(root: string): Listing {
  const listing: Listing = { entries: [], unread: [] };
  if (statSync(root).isDirectory()) addFolder(listing, root, '');
  else addFile(listing, root, basename(root));
  return listing;
}
