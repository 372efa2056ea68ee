// Decides which files make one table, and what it is called.
import { basename, posix } from 'node:path';
import { groupBy } from '../../../../domain/group-by.js';
import { MAIN } from '../dialect.js';
import { stemOf } from './kinds.js';
import type { Entry } from './listing.js';

export interface Group<File extends Entry = Entry> {
  schema: string;
  name: string;
  /** Of its one file or its folder, within the folder that was named. */
  place: string;
  files: File[];
}

interface Questions<File> {
  /** Empty where they cannot be told. */
  columnsOf(file: File): Promise<string[]>;
  mayCombine(file: File): boolean;
}

/** A folder that holds a part of a table: `year=2024`, `2024` or `2024-03-31`. */
const PARTITION = /^([^=]+=.*|[\d_-]+)$/;

const MONTH =
  'jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?';

/** What tells the parts of a table apart in their names: ids, numbers, quarters and months. */
const SERIAL = new RegExp(
  `[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}|(?<![a-z])([cqhw]\\d+|${MONTH})(?![a-z])|\\d+`,
  'gi',
);

/** What programs call a part of a table, less its number. */
const GENERIC = /^(part|data|chunk|)$/;

/** Lists of codes have the same few columns and are different tables. With this many, sameness is no chance. */
const TELLING_COLUMNS = 4;

/** Parts of one table share this much of their columns, also where a later export added some. */
const SHARED_COLUMNS = 0.7;

/** DuckDB's own catalogs and schemas. */
const RESERVED = /^(temp|system|memory|information_schema|pg_catalog)$/i;

function patternOf({ name }: Entry): string {
  return stemOf(name)
    .replace(SERIAL, '')
    .replace(/[\s_.()-]+/g, '_')
    .replace(/^_|_$/g, '')
    .toLowerCase();
}

/** The Hive partitions in a file's path, as key and value. */
export function partitionsOf({ name }: Entry): [string, string][] {
  return [...name.matchAll(/(?<=^|\/)([^/=]+)=([^/]*)\//g)].map(([, key = '', value = '']) => [key, value]);
}

/** The folder whose table a file may be a part of. */
function homeOf({ name }: Entry): string {
  const folders = name.split('/').slice(0, -1);
  while (PARTITION.test(folders.at(-1) ?? '')) folders.pop();
  return folders.join('/');
}

/** `isSubfolder`: someone put these files together, which in the folder that was named says nothing. */
async function areAlike<File extends Entry>(
  files: File[],
  isSubfolder: boolean,
  ask: Questions<File>,
): Promise<boolean> {
  const kinds = new Set(files.map((file) => JSON.stringify([file.format, partitionsOf(file).map(([key]) => key)])));
  if (kinds.size > 1 || !files.every(ask.mayCombine)) return false;
  const patterns = [...new Set(files.map(patternOf))];
  const haveOneName = patterns.length === 1;
  // A table and its copy, such as `orders` and `orders_old`, are not its parts.
  const hasCopy = patterns.some((one) => one && patterns.some((other) => other !== one && other.includes(one)));
  const startAlike = new Set(patterns.map((pattern) => pattern.split('_')[0])).size === 1;
  if (!haveOneName && (hasCopy || !(isSubfolder || startAlike))) return false;

  let first: Set<string> | undefined;
  for (const file of files) {
    const columns = (await ask.columnsOf(file)).map((name) => name.toLowerCase());
    if (columns.length === 0) continue;
    first ??= new Set(columns);
    const shared = columns.filter((name) => first?.has(name)).length / Math.max(columns.length, first.size);
    if (haveOneName ? shared < SHARED_COLUMNS : shared < 1 || columns.length < TELLING_COLUMNS) return false;
  }
  return true;
}

function alone<File extends Entry>(file: File, home: string): Group<File> {
  const within = posix.relative(home, posix.dirname(file.name));
  return { schema: home || MAIN, name: posix.join(within, stemOf(file.name)), place: file.name, files: [file] };
}

async function groupsIn<File extends Entry>(
  home: string,
  files: File[],
  rootName: string,
  ask: Questions<File>,
): Promise<Group<File>[]> {
  const [first] = files as [File];
  const isPartitioned = (file: File): boolean => posix.dirname(file.name) !== (home || '.');
  const pattern = patternOf(first);
  const isNamedByFolder = home !== '' && (GENERIC.test(pattern) || pattern === posix.basename(home).toLowerCase());
  const mayBeOne = files.length > 1 || isPartitioned(first) || isNamedByFolder;
  if (mayBeOne && (await areAlike(files, home !== '', ask))) {
    const parent = posix.dirname(home);
    const isTelling = files.every((file) => patternOf(file) === pattern) && !GENERIC.test(pattern);
    const name = posix.basename(home) || (isTelling ? pattern : rootName);
    return [{ schema: parent === '.' ? MAIN : parent, name, place: home || '.', files }];
  }
  const groups = files.filter((file) => !isPartitioned(file)).map((file) => alone(file, home));
  // Each partition may hold a part of several tables.
  for (const [name, parts] of groupBy(files.filter(isPartitioned), patternOf)) {
    const isOne = name !== '' && (await areAlike(parts, true, ask));
    if (isOne) groups.push({ schema: home || MAIN, name, place: home || '.', files: parts });
    else groups.push(...parts.map((file) => alone(file, home)));
  }
  return groups;
}

/** SQL tells no two names apart by their case, so such tables go by their files' whole names, or by a number. */
function withDistinctNames<File extends Entry>(groups: Group<File>[]): Group<File>[] {
  const keyOf = ({ schema, name }: Group): string => JSON.stringify([schema, name]).toLowerCase();
  const clashing = [...groupBy(groups, keyOf).values()].filter((same) => same.length > 1).flat();
  const taken = new Set<string>();
  return groups.map((group) => {
    const name = clashing.includes(group) ? basename(group.place).replaceAll('.', '_') : group.name;
    const schema = RESERVED.test(group.schema) ? `${group.schema}_files` : group.schema;
    let named = { ...group, schema, name };
    for (let copy = 2; taken.has(keyOf(named)); copy++) named = { ...named, name: `${name}_${copy}` };
    taken.add(keyOf(named));
    return named;
  });
}

/** A subfolder that is not one table is a schema. */
export async function groupFiles<File extends Entry>(
  files: File[],
  rootName: string,
  ask: Questions<File>,
): Promise<Group<File>[]> {
  const groups: Group<File>[] = [];
  for (const [home, some] of groupBy(files, homeOf)) groups.push(...(await groupsIn(home, some, rootName, ask)));
  return withDistinctNames(groups);
}
