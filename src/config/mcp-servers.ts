import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { z } from 'zod';
import { StartError } from '../domain/errors.js';
import { listed } from '../domain/phrases.js';
import { assertFilledIn, fillIn } from './references.js';
import type { Environment, RemoteServer } from './target.js';
import { fenceMistake } from './text-file.js';
import { wrongValue } from './wrong-value.js';

export interface RemoteSources {
  /** The text of `--mcp-config`. */
  inline?: string;
  /** The decoded contents of `--mcp-file`. */
  fileText?: string;
  env: Environment;
}

const EXAMPLE = '{"mcpServers": {"db": {"command": "...", "args": []}}}';
const variables = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String));

/** These files are shared with other MCP clients, so keys that only they know are let through. */
const entrySchema = z.object({
  type: z.string().optional(),
  command: z.string().min(1).optional(),
  args: z.array(z.union([z.string(), z.number()]).transform(String)).default([]),
  env: variables.default({}),
  cwd: z.string().optional(),
  url: z.string().optional(),
  headers: variables.default({}),
  insecure: z.boolean().default(false),
  disabled: z.boolean().default(false),
});
type Entry = z.infer<typeof entrySchema>;

/** VS Code says `servers` where the other clients say `mcpServers`. */
const entries = z.record(z.string(), entrySchema).optional();
const fileSchema = z.object({ mcpServers: entries, servers: entries });

/** The MCP server that the flags, or else the PROXYSQL_MCP_* variables, name. */
export function remoteServerFrom({ inline, fileText, env }: RemoteSources): RemoteServer | undefined {
  if (inline !== undefined && /^[^{]*\.jsonc?$/.test(inline))
    throw new StartError('--mcp-config takes the JSON itself. Name a file with --mcp-file.');
  if (inline !== undefined) return serverIn(inline, '--mcp-config', env);
  if (fileText !== undefined) return serverIn(fileText, '--mcp-file', env);
  return proxySqlServer(env);
}

function proxySqlServer(env: Environment): RemoteServer | undefined {
  if (!env.PROXYSQL_MCP_ENDPOINT) return undefined;
  return {
    url: httpUrl(env.PROXYSQL_MCP_ENDPOINT, 'PROXYSQL_MCP_ENDPOINT'),
    headers: env.PROXYSQL_MCP_TOKEN ? { Authorization: `Bearer ${env.PROXYSQL_MCP_TOKEN}` } : {},
    insecure: /^(1|true|yes)$/i.test(env.PROXYSQL_MCP_INSECURE_SSL ?? ''),
  };
}

function serverIn(text: string, flag: string, env: Environment): RemoteServer {
  const parsed = fileSchema.safeParse(parseJson(text, flag), { reportInput: true });
  if (!parsed.success) throw new StartError(`${flag}: ${parsed.error.issues.map(wrongValue)[0]} Write ${EXAMPLE}.`);
  const enabled = Object.entries(parsed.data.mcpServers ?? parsed.data.servers ?? {}).filter(([, e]) => !e.disabled);
  const [first] = enabled;
  if (!first) throw new StartError(`${flag} names no MCP server. Write ${EXAMPLE}.`);
  if (enabled.length > 1) {
    const names = listed(enabled.map(([name]) => name));
    throw new StartError(`${flag} names several servers: ${names}. Keep one, or mark the rest "disabled": true.`);
  }
  return toServer(first[1], `${flag}: server "${first[0]}"`, env);
}

function parseJson(text: string, flag: string): unknown {
  const fence = fenceMistake(text);
  if (fence) throw new StartError(`${flag}: ${fence}`);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (!error) return value;
  const line = text.slice(0, error.offset).split('\n').length;
  const problem = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
  throw new StartError(`${flag} is not valid JSON: ${problem.toLowerCase()} on line ${line}. Write ${EXAMPLE}.`);
}

function toServer(entry: Entry, where: string, env: Environment): RemoteServer {
  const expand = (text: string): string => {
    assertFilledIn(fillIn(text, env), where);
    return fillIn(text, env);
  };
  const expandAll = (record: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, expand(value)]));

  if (entry.type === 'sse') throw new StartError(`${where} uses SSE. Give its Streamable HTTP url, or a command.`);
  if (entry.command !== undefined) {
    const cwd = entry.cwd && expand(entry.cwd);
    return { command: expand(entry.command), args: entry.args.map(expand), env: expandAll(entry.env), cwd };
  }
  if (entry.url === undefined) throw new StartError(`${where} needs a "command" or a "url".`);
  return { url: httpUrl(expand(entry.url), where), headers: expandAll(entry.headers), insecure: entry.insecure };
}

function httpUrl(url: string, where: string): string {
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url;
  throw new StartError(`${where} needs an http:// or https:// address, such as https://127.0.0.1:6071/mcp/query.`);
}
