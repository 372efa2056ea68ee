import { type Command, InvalidArgumentError, Option } from 'commander';
import { valuesModeSchema } from '../domain/value.js';
import { catalogOption, repeatable, withScopeFlags, withTargetFlags } from './flags.js';
import type { ServeFlags } from './serving/flags.js';

const HIGHEST_PORT = 65535;

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > HIGHEST_PORT) throw new InvalidArgumentError('Give a port, such as 8080.');
  return Number(text);
}

export function defineServe(program: Command): void {
  withScopeFlags(withTargetFlags(program.command('serve')))
    .description('give an assistant read-only tools and what discovery found, as an MCP server')
    .option('--http <port>', 'serve Streamable HTTP at /mcp, not stdio; 0 takes a free port', port)
    .option('--host <address>', 'with --http: listen here; any but a loopback address needs tokens', '127.0.0.1')
    .option('--profile <name>', 'a profile in the settings, for clients that have no token')
    .addOption(
      new Option('--values <mode>', "which cell values are shown (default: the profile's, or masked)").choices(
        valuesModeSchema.options,
      ),
    )
    .addOption(new Option('--schema-only', 'read no rows at all').conflicts('values'))
    .option('--layer <file>', 'a semantic layer to offer (repeatable)', repeatable)
    .option('--audit-log <file>', 'append a JSON line for each call; - for standard error')
    .addOption(catalogOption())
    .action(async (flags: ServeFlags) => (await import('./serving/run.js')).serve(flags));
}
