import { appendFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Catalog, DEFAULT_CATALOG } from '../../catalog/catalog.js';
import { type Layer, layerSchema } from '../../config/layer.js';
import type { Settings } from '../../config/settings.js';
import type { Target } from '../../config/target.js';
import { readYamlFile } from '../../config/yaml-file.js';
import { assertOutsideData, liesInData, pathOf } from '../../database/paths.js';
import { messageOf, StartError } from '../../domain/errors.js';
import type { AuditRecord } from '../../mcp/serve/calls.js';
import { assertWritable } from '../output-file.js';
import { tell } from '../terminal.js';
import type { ServeFlags } from './flags.js';

/** A client starts the server in a folder of its own choosing, so a path in the settings goes by their file. */
function besideSettings(path: string, flags: ServeFlags): string {
  return resolve(dirname(flags.config ?? '.'), path);
}

export function readLayers(flags: ServeFlags, { serve }: Settings): Layer {
  const paths = [...serve.layers.map((path) => besideSettings(path, flags)), ...(flags.layer ?? [])];
  const layers = [...new Map(paths.map((path) => [resolve(path), path])).values()].map((path) =>
    readYamlFile(path, layerSchema, process.env),
  );
  return {
    tools: layers.flatMap(({ tools }) => tools),
    cubes: layers.flatMap(({ cubes }) => cubes),
    prompts: layers.flatMap(({ prompts }) => prompts),
    glossary: layers.flatMap(({ glossary }) => glossary),
  };
}

/** The file is opened for each line, so that it can be rotated while the server runs. */
export function auditLog(flags: ServeFlags, { serve }: Settings, targets: Target[]): (record: AuditRecord) => void {
  const named = flags.auditLog ?? serve.audit_log;
  if (named === undefined) return () => {};
  if (named === '-') return (record) => tell(JSON.stringify(record));
  const path = flags.auditLog ?? besideSettings(named, flags);
  for (const target of targets) assertOutsideData([path], target, process.env);
  const databases = targets.flatMap((target) => pathOf(target, process.env) ?? []);
  assertWritable([path], [...databases, flags.catalog, flags.config ?? 'discover.yaml']);
  const append = (text: string): void => {
    try {
      appendFileSync(path, text, { mode: 0o600 });
    } catch (error) {
      const reason = (error as NodeJS.ErrnoException).code ?? messageOf(error);
      throw new StartError(`The audit log cannot be written (${reason}). Name another file with --audit-log.`);
    }
  };
  append('');
  return (record) => append(`${JSON.stringify(record)}\n`);
}

export interface OpenCatalog {
  catalog: Catalog;
  path: string;
  close(): void;
}

/** A discovery opens the catalog by its path, so even one that is not to be kept has to be a file. */
function temporaryCatalog(): OpenCatalog {
  const folder = mkdtempSync(join(tmpdir(), 'dbdiscover-'));
  const path = join(folder, 'catalog.db');
  const catalog = Catalog.open(path);
  const close = (): void => {
    catalog.close();
    rmSync(folder, { recursive: true, force: true });
  };
  return { catalog, path, close };
}

/** Desktop clients start a server in a folder that it cannot write to. That is no reason not to serve. */
export function openCatalog(path: string, targets: Target[]): OpenCatalog {
  if (path === ':memory:') return temporaryCatalog();
  if (path === DEFAULT_CATALOG && targets.some((target) => liesInData(path, target, process.env))) {
    tell('discover: nothing is written into the folder that is served, so nothing will be kept. See --catalog.');
    return temporaryCatalog();
  }
  for (const target of targets) assertOutsideData([path], target, process.env);
  try {
    const catalog = Catalog.open(path);
    return { catalog, path, close: () => catalog.close() };
  } catch (error) {
    if (path !== DEFAULT_CATALOG || existsSync(path)) throw error;
    tell('discover: no catalog can be made in this folder, so nothing will be kept. Name one with --catalog.');
    return temporaryCatalog();
  }
}
