import { type DiscoverOptions, type Discovery, discover } from '../../src/index.js';
import { sqliteFile } from './cli.js';

/** A discovery in this process, with no catalog left behind. */
export function discoverAt(database: DiscoverOptions['database'], options: Partial<DiscoverOptions> = {}) {
  return discover({ database, catalog: ':memory:', ...options });
}

/** A discovery of a new SQLite file made by this script. */
export function discoverScript(script: string, options: Partial<DiscoverOptions> = {}) {
  return discoverAt(sqliteFile(script), options);
}

export function findingsOf(discovery: Discovery, rule: string) {
  return discovery.findings.filter((finding) => finding.rule === rule);
}

export function tableNamed(discovery: Discovery, name: string) {
  const table = discovery.tables.find((candidate) => candidate.name === name);
  if (!table) throw new Error(`The result has no table ${name}`);
  return table;
}
