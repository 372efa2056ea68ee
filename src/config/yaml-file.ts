import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import { didYouMean } from '../domain/suggestion.js';
import { fillIn } from './references.js';
import type { Environment } from './target.js';
import { fenceMistake, readTextFile } from './text-file.js';
import { wrongValue } from './wrong-value.js';
import { type Mistake, syntaxMistake } from './yaml-syntax.js';

/** In the indentation or after a key, as in text copied from a web page. */
const MISPLACED_NO_BREAK_SPACE = /^[ -]*(\S+:)?\u00a0/;

type Path = readonly PropertyKey[];

interface JsonSchema {
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  items?: JsonSchema;
}

/** The keys that the schema allows at this place. */
function keysAt(schema: z.ZodType, path: Path): Record<string, JsonSchema> {
  let node = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as JsonSchema | undefined;
  for (const step of path) {
    const rest = typeof node?.additionalProperties === 'object' ? node.additionalProperties : undefined;
    node = node?.properties?.[String(step)] ?? node?.items ?? rest;
  }
  return node?.properties ?? {};
}

/** Where the key at this path stands or, if it is missing, the nearest one around it. */
function offsetOf(document: Document, path: Path): number {
  if (path.length === 0) return 0;
  const parent = path.length === 1 ? document.contents : document.getIn(path.slice(0, -1), true);
  const pair = isMap(parent) && parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1));
  const node = pair ? pair.key : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}

function unknownKey(key: string, allowed: Record<string, JsonSchema>): string {
  const known = Object.keys(allowed);
  const home = known.find((name) => Object.hasOwn(allowed[name]?.properties ?? {}, key));
  const hint = didYouMean(key, known) || (home ? ` Indent it under "${home}".` : ` Use ${listed(known, 'or')}.`);
  return `"${key}" is not a setting.${hint}`;
}

function schemaMistake(issues: z.core.$ZodIssue[], schema: z.ZodType, document: Document): Mistake {
  // A misspelt key also makes the right one missing, and the misspelling is the more useful to hear of.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? (issues[0] as z.core.$ZodIssue);
  if (issue.code !== 'unrecognized_keys') return { offset: offsetOf(document, issue.path), problem: wrongValue(issue) };
  const [key = ''] = issue.keys;
  return { offset: offsetOf(document, [...issue.path, key]), problem: unknownKey(key, keysAt(schema, issue.path)) };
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
  const text = readTextFile(path);
  const fence = fenceMistake(text);
  if (fence) throw new StartError(`${path}: ${fence}`);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  function refusal({ offset, problem }: Mistake): StartError {
    const { line } = lineCounter.linePos(offset);
    const invisible = text.split('\n').findIndex((one) => MISPLACED_NO_BREAK_SPACE.test(one)) + 1;
    // The parser trips over it on its own line, or on one next to it.
    return invisible > 0 && Math.abs(invisible - line) <= 1
      ? new StartError(`${path}, line ${invisible}: It holds a no-break space. Type a plain one in its place.`)
      : new StartError(`${path}, line ${line}: ${problem}`);
  }
  const mistake = syntaxMistake(document);
  if (mistake) throw refusal(mistake);

  fillReferences(document, env);
  // A key with nothing after it, as when all its items are commented out, is the same as no key.
  const written = document.toJS({ reviver: (_, value) => value ?? undefined }) ?? {};
  const parsed = schema.safeParse(written, { reportInput: true });
  if (parsed.success) return parsed.data;
  throw refusal(schemaMistake(parsed.error.issues, schema, document));
}
