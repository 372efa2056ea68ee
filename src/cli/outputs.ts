import { appendFileSync } from 'node:fs';
import { format, parse } from 'node:path';
import type { Discovery } from '../domain/discovery.js';
import type { Severity } from '../domain/finding.js';
import { STANDARD_OUTPUT, writeOutput } from './output-file.js';

type Render = (discovery: Discovery, failOn: Severity | undefined) => Promise<string>;

/** By flag. Each renderer is loaded only when it is asked for. */
const RENDERERS = {
  output: async (discovery) => (await import('../report/markdown/index.js')).renderMarkdown(discovery),
  json: async (discovery) => `${JSON.stringify(discovery, null, 2)}\n`,
  html: async (discovery) => (await import('../report/html/index.js')).renderHtml(discovery),
  junit: async (discovery, failOn) => (await import('../report/junit.js')).renderJunit(discovery, failOn),
  fixSql: async (discovery) => (await import('../report/fix-script.js')).renderFixScript(discovery),
  layer: async (discovery) => (await import('../report/layer.js')).renderLayer(discovery),
} satisfies Record<string, Render>;

export type OutputFlags = { [Flag in keyof typeof RENDERERS]?: string };

export interface Output {
  path: string;
  render: Render;
}

/** `discovery_YYYYMMDD_HHMMSS.md`, in local time. */
function defaultReportName(now: Date): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  return `discovery_${local.slice(0, 19).replace(/[-:]/g, '').replace('T', '_')}.md`;
}

/** With --all, each connection has files of its own: `report.md` becomes `report-billing.md`. */
export function pathFor(path: string, connection: string | undefined): string {
  if (connection === undefined || path === STANDARD_OUTPUT) return path;
  const { dir, name, ext } = parse(path);
  return format({ dir, name: `${name}-${connection.replace(/[^\p{L}\p{N}._-]/gu, '_')}`, ext });
}

export function outputsOf(flags: OutputFlags, connection?: string): Output[] {
  const paths: OutputFlags = { ...flags, output: flags.output ?? defaultReportName(new Date()) };
  return Object.entries(RENDERERS).flatMap(([flag, render]) => {
    const path = paths[flag as keyof OutputFlags];
    return path === undefined ? [] : [{ path: pathFor(path, connection), render }];
  });
}

export async function writeOutputs(
  outputs: Output[],
  discovery: Discovery,
  failOn: Severity | undefined,
): Promise<void> {
  for (const { path, render } of outputs) await writeOutput(path, await render(discovery, failOn));
  const summaryFile = process.env.GITHUB_STEP_SUMMARY;
  if (summaryFile) appendFileSync(summaryFile, (await import('../report/job-summary.js')).renderJobSummary(discovery));
}
