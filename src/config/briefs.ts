import { readdirSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { messageOf, StartError } from '../domain/errors.js';
import { packageFile } from '../domain/package-file.js';
import { readTextFile } from './text-file.js';

const aim = z.string().trim().min(1).optional();

const frontMatterSchema = z.strictObject({
  description: z.string().default(''),
  tools: z.array(z.string()).min(1),
  /** The aim of each round. The agent sits out a round that has none. */
  rounds: z
    .strictObject({ 1: aim, 2: aim, 3: aim, 4: aim })
    .refine((aims) => Object.values(aims).some(Boolean), 'give at least one round an aim'),
});

/** What a model is told when it works as an agent. */
export interface Brief extends z.infer<typeof frontMatterSchema> {
  name: string;
  /** The markdown after the front matter. */
  instructions: string;
}

const FOLDER = 'agents';
const FRONT_MATTER = /^\s*---[ \t]*\n(.*?)\n---[ \t]*(?:\n(.*))?$/s;

/** An agent's name is part of its entries' kind, and is typed after --agents. */
const AGENT_NAME = /^[a-z][a-z0-9_-]*$/i;

function readBrief(path: string): Brief {
  const refuse = (fault: string): StartError => new StartError(`The brief ${path} ${fault}. See docs/models.md.`);
  const [, header, instructions = ''] = FRONT_MATTER.exec(readTextFile(path)) ?? [];
  const name = basename(path, extname(path));
  if (!AGENT_NAME.test(name)) throw refuse('needs a name made of letters, digits, - and _');
  if (header === undefined) throw refuse('must start with front matter, between two --- lines, for tools and rounds');
  let fields: unknown;
  try {
    fields = parse(header, { prettyErrors: false });
  } catch (error) {
    throw refuse(`has front matter that is not YAML: ${messageOf(error)}`);
  }
  const parsed = frontMatterSchema.safeParse(fields);
  if (parsed.success) return { ...parsed.data, name, instructions: instructions.trim() };
  const faults = parsed.error.issues.map(({ path: place, message }) => [...place, message].join(': '));
  throw refuse(`has wrong front matter (${faults.join('; ')})`);
}

/** The settings name a brief by its path, or by its name for agents/<name>.md. */
export function briefPath(named: string): string {
  return AGENT_NAME.test(named) ? join(FOLDER, `${named}.md`) : named;
}

/** The built-in briefs, then the ones that the settings name. One with a built-in's name takes its place. */
export function loadBriefs(named: readonly string[] = []): Brief[] {
  const folder = packageFile(FOLDER);
  const builtIn = readdirSync(folder).filter((file) => file.endsWith('.md'));
  const paths = [...builtIn.sort().map((file) => join(folder, file)), ...named.map(briefPath)];
  return [...new Map(paths.map(readBrief).map((brief) => [brief.name, brief])).values()];
}
