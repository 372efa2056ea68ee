import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_CATALOG } from '../catalog/catalog.js';
import { chooseTarget } from '../config/choose-target.js';
import { loadSettings } from '../config/load-settings.js';
import { remoteServerFrom } from '../config/mcp-servers.js';
import type { ModelSettings } from '../config/model.js';
import type { Settings } from '../config/settings.js';
import type { Target } from '../config/target.js';
import { readTextFile } from '../config/text-file.js';
import { StartError } from '../domain/errors.js';
import { valuesModeSchema } from '../domain/value.js';
import { warn } from './terminal.js';

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function positiveNumber(text: string): number {
  const number = Number(text);
  if (!Number.isFinite(number) || number <= 0) throw new InvalidArgumentError('Give a number above zero.');
  return number;
}

export function positiveInteger(text: string): number {
  const number = positiveNumber(text);
  if (!Number.isInteger(number)) throw new InvalidArgumentError('Give a whole number.');
  return number;
}

function httpAddress(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('Give an address that starts with http:// or https://.');
}

export function catalogOption(): Option {
  return new Option('--catalog <file>', 'the catalog').default(DEFAULT_CATALOG);
}

export function configOption(): Option {
  return new Option('--config <file>', 'settings (default: discover.yaml, if there)');
}

export function valuesOption(): Option {
  return new Option('--values <mode>', 'which cell values may leave the process')
    .choices(valuesModeSchema.options)
    .default('masked');
}

export interface TargetFlags {
  database?: string;
  mcpConfig?: string;
  mcpFile?: string;
  config?: string;
}

/** The flags of every command that opens a database. */
export function withTargetFlags(command: Command): Command {
  return command
    .option('-d, --database <target>', 'a URL, a file or folder, an ADO.NET string or a connection in the settings')
    .option('-m, --mcp-config <json>', 'reach the database through another MCP server: {"mcpServers": ...}')
    .addOption(new Option('-f, --mcp-file <file>', 'the same, from a file').conflicts('mcpConfig'))
    .addOption(configOption());
}

export interface ScopeFlags {
  schema?: string[];
  include?: string[];
  exclude?: string[];
}

export function withScopeFlags(command: Command): Command {
  return command
    .option('-s, --schema <name>', 'only this schema (repeatable)', repeatable)
    .option('--include <glob>', 'only these tables (repeatable)', repeatable)
    .option('--exclude <glob>', 'not these tables (repeatable)', repeatable);
}

export function settingsFrom(flags: Pick<TargetFlags, 'config'>): Promise<Settings> {
  return loadSettings(flags.config, process.env);
}

export function targetFrom(flags: TargetFlags, settings: Settings): Target {
  const { database, mcpConfig: inline, mcpFile } = flags;
  if (mcpFile?.includes('{"')) throw new StartError('--mcp-file takes a path. Give the JSON itself to --mcp-config.');
  const fileText = mcpFile === undefined ? undefined : readTextFile(mcpFile);
  const server = remoteServerFrom({ inline, fileText, env: process.env });
  const target = chooseTarget({ database, server, settings, env: process.env });
  if ((inline ?? mcpFile) && target.kind === 'direct') {
    const winner = target.name ? `the connection "${target.name}"` : database ? '--database' : 'DATABASE_URL';
    warn(`The MCP server is not used, because ${winner} leads straight to a database.`);
  }
  return target;
}

export interface ModelFlags {
  model?: string;
  provider?: ModelSettings['provider'];
  baseUrl?: string;
  maxTokens?: number;
}

export function withModelFlags(command: Command): Command {
  return command
    .option('--model <name>', 'use this language model (default: none)')
    .addOption(
      new Option('--provider <api>', "the model's API; anthropic unless the settings say otherwise").choices([
        'anthropic',
        'openai',
      ]),
    )
    .option('--base-url <url>', "the API's address, such as http://localhost:11434/v1", httpAddress)
    .option('--max-tokens <n>', 'a hard budget for the whole run (default: 500000)', positiveInteger);
}

/** The settings, with the model flags laid over them. */
export function withModel(settings: Settings, flags: ModelFlags): Settings {
  const { model } = settings;
  if ((flags.provider ?? flags.baseUrl ?? flags.maxTokens) && (flags.model ?? model.name) === undefined)
    warn('No model is used until --model names one.');
  return {
    ...settings,
    model: {
      ...model,
      name: flags.model ?? model.name,
      provider: flags.provider ?? model.provider,
      base_url: flags.baseUrl ?? model.base_url,
      max_tokens: flags.maxTokens ?? model.max_tokens,
    },
  };
}
