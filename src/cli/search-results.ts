import { parse } from 'node:path';
import { Catalog } from '../catalog/catalog.js';
import type { RunRecord } from '../catalog/runs.js';
import { type Entry, entryKind } from '../domain/entry.js';
import { StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import { embedderFrom } from '../llm/embeddings.js';
import { settingsFrom } from './flags.js';
import { searchLines } from './search-lines.js';
import { columns, oneLine, print, tell } from './terminal.js';

export interface SearchFlags {
  database?: string;
  kind?: string;
  limit: number;
  json?: boolean;
  catalog: string;
  config?: string;
}

function latestRuns(catalog: Catalog, { database, catalog: path }: SearchFlags): RunRecord[] {
  const identities = new Set(catalog.runs.list().map((run) => run.identity));
  const runs = [...identities].flatMap((identity) => catalog.runs.latest(identity) ?? []);
  if (runs.length === 0) throw new StartError(`The catalog ${path} holds no finished run. Run a discovery first.`);
  if (database === undefined) return runs;
  const names = [database, parse(database).name, parse(database).base];
  const named = runs.filter((run) => names.includes(run.databaseName));
  if (named.length > 0) return named;
  const known = listed([...new Set(runs.map((run) => run.databaseName))], 'or');
  throw new StartError(`The catalog has no database of that name. Choose from ${known}.`);
}

export async function printSearch(query: string, flags: SearchFlags): Promise<void> {
  if (query.trim() === '') throw new StartError('There is nothing to search for. Give a word or two.');
  const settings = await settingsFrom(flags);
  const catalog = Catalog.open(flags.catalog, { create: false });
  try {
    catalog.embedder = embedderFrom(settings.embeddings, process.env, tell);
    const found: { run: RunRecord; entries: Entry[] }[] = [];
    for (const run of latestRuns(catalog, flags)) {
      const isAgent = flags.kind && catalog.runs.result(run.id)?.run.agents.includes(flags.kind);
      const kind = flags.kind && isAgent ? entryKind(flags.kind) : flags.kind;
      const entries = await catalog.search(query, { runId: run.id, limit: flags.limit, kind });
      if (entries.length > 0) found.push({ run, entries });
    }
    if (found.length === 0)
      tell(
        `Nothing ${flags.kind ? `of the kind "${flags.kind}"` : 'in the catalog'} matches ${JSON.stringify(query)}.`,
      );
    if (flags.json) {
      const all = found.flatMap(({ run, entries }) =>
        entries.map((entry) => ({ database: run.databaseName, run: run.id, ...entry })),
      );
      print(JSON.stringify(all, null, 2));
      return;
    }
    const sections = found.map(({ run, entries }) => {
      const heading = oneLine(`${run.databaseName}, run ${run.id} of ${run.startedAt.slice(0, 10)}`);
      return `${heading}\n${columns(searchLines(entries, query)).replace(/^/gm, '  ')}`;
    });
    if (sections.length > 0) print(sections.join('\n\n'));
  } finally {
    catalog.close();
  }
}
