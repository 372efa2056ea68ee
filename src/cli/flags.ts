import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_CATALOG } from '../catalog/catalog.js';
import { chooseTarget } from '../config/choose-target.js';
import { loadSettings } from '../config/load-settings.js';
import { remoteServerFrom } from '../config/mcp-servers.js';
import type { ModelSettings } from '../config/model.js';
import type { Settings } from '../config/settings.js';
import type { Target } from '../config/target.js';
import { readTextFile } from '../config/text-file.js';
import { valuesModeSchema } from '../domain/value.js';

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
    .option('-d, --database <target>', 'a URL, a SQLite file, an ADO.NET string or a connection in the settings')
    .option('-m, --mcp-config <json>', 'reach the database through another MCP server: {"mcpServers": ...}')
    .addOption(new Option('-f, --mcp-file <file>', 'the same, from a file').conflicts('mcpConfig'))
    .addOption(configOption());
}

export function settingsFrom(flags: Pick<TargetFlags, 'config'>): Promise<Settings> {
  return loadSettings(flags.config, process.env);
}

export function targetFrom(flags: TargetFlags, settings: Settings): Target {
  const { database, mcpConfig: inline, mcpFile } = flags;
  const fileText = mcpFile === undefined ? undefined : readTextFile(mcpFile, 'the MCP config');
  const server = remoteServerFrom({ inline, fileText, env: process.env });
  return chooseTarget({ database, server, settings, env: process.env });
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
    .addOption(new Option('--provider <api>', "the model's API (default: anthropic)").choices(['anthropic', 'openai']))
    .option('--base-url <url>', "the API's address, such as http://localhost:11434/v1")
    .option('--max-tokens <n>', 'a hard budget for the whole run (default: 500000)', positiveInteger);
}

/** The settings, with the model flags laid over them. */
export function withModel(settings: Settings, flags: ModelFlags): Settings {
  const { model } = settings;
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
