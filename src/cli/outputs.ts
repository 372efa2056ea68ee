import { appendFileSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { format, parse } from 'node:path';
import type { Discovery } from '../domain/discovery.js';
import { messageOf } from '../domain/errors.js';
import { jsonPieces } from '../domain/json-pieces.js';
import type { Gates } from '../report/gate.js';
import { isStream, type Text, writeOutput } from './output-file.js';
import { warn } from './terminal.js';

/** GitHub drops the whole summary of a step that wrote more. */
const JOB_SUMMARY_BYTES = 1024 * 1024;

type Render = (discovery: Discovery, gates: Gates) => Promise<Text>;

function* resultText(discovery: Discovery): Generator<string> {
  yield* jsonPieces(discovery, 2);
  yield '\n';
}

/** By flag. Each renderer is loaded only when it is asked for. */
const RENDERERS = {
  output: async (discovery) => (await import('../report/markdown/index.js')).renderMarkdown(discovery),
  json: async (discovery) => resultText(discovery),
  html: async (discovery) => (await import('../report/html/index.js')).renderHtml(discovery),
  junit: async (discovery, { failOn, failOnChange }) =>
    (await import('../report/junit.js')).renderJunit(discovery, failOn, failOnChange),
  fixSql: async (discovery) => (await import('../report/fix-script.js')).renderFixScript(discovery),
  layer: async (discovery) => (await import('../report/layer.js')).renderLayer(discovery),
  dbt: async (discovery) => (await import('../report/exports/dbt.js')).renderDbt(discovery),
  dbml: async (discovery) => (await import('../report/exports/dbml.js')).renderDbml(discovery),
} satisfies Record<string, Render>;

/** The dictionary is a folder, and each of the others one file. */
type OutputFlag = keyof typeof RENDERERS | 'dictionary';
export type OutputFlags = { [Flag in OutputFlag]?: string };

export interface Output {
  flag: OutputFlag;
  path: string;
  /** Set when we chose the path: it is then never written over. */
  nextPath?: () => string;
}

/** With --all, each connection has files of its own: `report.md` becomes `report-billing.md`. */
export function pathFor(path: string, connection: string | undefined): string {
  if (connection === undefined || isStream(path)) return path;
  const { dir, name, ext } = parse(path);
  return format({ dir, name: `${name}-${connection.replace(/[^\p{L}\p{N}._-]/gu, '_')}`, ext });
}

/** `discovery_YYYYMMDD_HHMMSS.md` in local time or, when another run has taken that, the next second's name. */
function defaultReport(connection: string | undefined): Output {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  function nextPath(): string {
    const stamp = local.toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '_');
    local.setTime(local.getTime() + 1000);
    return pathFor(`discovery_${stamp}.md`, connection);
  }
  return { flag: 'output', path: nextPath(), nextPath };
}

export function outputsOf(flags: OutputFlags, connection?: string): Output[] {
  return ([...Object.keys(RENDERERS), 'dictionary'] as OutputFlag[]).flatMap((flag) => {
    const path = flags[flag];
    if (path !== undefined) return { flag, path: pathFor(path, connection) };
    return flag === 'output' ? defaultReport(connection) : [];
  });
}

function claim({ path, nextPath }: Output): string {
  for (let free = path; nextPath; free = nextPath()) {
    try {
      writeFileSync(free, '', { flag: 'wx' });
      return free;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
  return path;
}

async function write(output: Output, discovery: Discovery, gates: Gates): Promise<string> {
  if (output.flag === 'dictionary') {
    await (await import('./dictionary-folder.js')).writeDictionary(output.path, discovery);
    return output.path;
  }
  const text = await RENDERERS[output.flag](discovery, gates);
  const path = claim(output);
  await writeOutput(path, text);
  return path;
}

/** Gives the paths that were written. One output that fails, as on a full disk, does not cost the others. */
export async function writeOutputs(outputs: Output[], discovery: Discovery, gates: Gates): Promise<string[]> {
  const written: string[] = [];
  for (const output of outputs) {
    try {
      written.push(await write(output, discovery, gates));
    } catch (error) {
      warn(`Cannot write ${output.path}: ${messageOf(error)}.`);
    }
  }
  return written;
}

/** On GitHub Actions. With --all, the connections share one summary and its limit. */
export async function writeJobSummary(discovery: Discovery, gates: Gates): Promise<void> {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) return;
  const text = (await import('../report/job-summary.js')).renderJobSummary(discovery, gates);
  try {
    const size = (existsSync(path) ? statSync(path).size : 0) + Buffer.byteLength(text);
    if (size <= JOB_SUMMARY_BYTES) appendFileSync(path, text);
    else warn(`The job summary has no room left for ${discovery.database.name}. See its report.`);
  } catch (error) {
    warn(`Cannot write the job summary: ${messageOf(error)}.`);
  }
}
