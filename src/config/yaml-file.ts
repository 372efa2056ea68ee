import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import { didYouMean } from '../domain/suggestion.js';
import { fillIn } from './references.js';
import type { Environment } from './target.js';
import { readTextFile } from './text-file.js';

type Path = readonly PropertyKey[];

interface JsonSchema {
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  items?: JsonSchema;
}

/** The keys that the schema allows at this place. */
function keysAt(schema: z.ZodType, path: Path): string[] {
  let node = z.toJSONSchema(schema, { unrepresentable: 'any' }) as JsonSchema | undefined;
  for (const step of path) {
    const rest = typeof node?.additionalProperties === 'object' ? node.additionalProperties : undefined;
    node = node?.properties?.[String(step)] ?? node?.items ?? rest;
  }
  return Object.keys(node?.properties ?? {});
}

/** Where the key at this path stands or, if it is missing, the nearest one around it. */
function offsetOf(document: Document, path: Path): number {
  if (path.length === 0) return 0;
  const parent = path.length === 1 ? document.contents : document.getIn(path.slice(0, -1), true);
  const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1));
  const node = pair ? pair.key : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}

function explain(issue: z.core.$ZodIssue, schema: z.ZodType, document: Document): { path: Path; problem: string } {
  const name = issue.path.join('.') || 'the file';
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    const known = keysAt(schema, issue.path);
    const hint = didYouMean(key, known) || ` Use ${listed(known, 'or')}.`;
    return { path: [...issue.path, key], problem: `"${key}" is not a setting.${hint}` };
  }
  const value = document.getIn(issue.path);
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    const hint = didYouMean(String(value), choices);
    return { path: issue.path, problem: `${name} must be ${listed(choices, 'or')}.${hint}` };
  }
  const problem =
    value === undefined && issue.code === 'invalid_type' ? `${name} is missing.` : `${name}: ${issue.message}.`;
  return { path: issue.path, problem };
}

function fillReferences(document: Document, env: Environment): void {
  visit(document, {
    Scalar(key, node) {
      if (key !== 'key' && typeof node.value === 'string') node.value = fillIn(node.value, env);
    },
  });
}

/** Reads a YAML file that a person wrote. A mistake is a StartError with its line and, if it can, a suggestion. */
export function readYamlFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
  env: Environment,
): z.output<Schema> {
  const lineCounter = new LineCounter();
  const document = parseDocument(readTextFile(path, 'the settings'), { lineCounter, prettyErrors: false, merge: true });
  const at = (offset: number): string => `${path}, line ${lineCounter.linePos(offset).line}`;
  const [syntax] = document.errors;
  if (syntax) throw new StartError(`${at(syntax.pos[0])}: ${syntax.message}.`);

  fillReferences(document, env);
  // A key with nothing after it, as when all its items are commented out, is the same as no key.
  const parsed = schema.safeParse(document.toJS({ reviver: (_, value) => value ?? undefined }) ?? {});
  if (parsed.success) return parsed.data;
  // A misspelt key also makes the right one missing, and the misspelling is the more useful to hear of.
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? (issues[0] as z.core.$ZodIssue);
  const { path: place, problem } = explain(issue, schema, document);
  throw new StartError(`${at(offsetOf(document, place))}: ${problem}`);
}
