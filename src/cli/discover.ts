import type { Command } from 'commander';
import type { ValuesMode } from '../domain/value.js';
import { discover } from '../orchestrator/discover.js';
import { EXIT } from './exit.js';
import {
  catalogOption,
  type ModelFlags,
  positiveNumber,
  repeatable,
  settingsFrom,
  type TargetFlags,
  targetFrom,
  valuesOption,
  withModel,
  withModelFlags,
  withTargetFlags,
} from './flags.js';
import { writeOutput } from './output-file.js';

interface Flags extends TargetFlags, ModelFlags {
  schema?: string[];
  include?: string[];
  exclude?: string[];
  output?: string;
  json?: string;
  timeout?: number;
  catalog: string;
  agents?: string;
  values: ValuesMode;
  schemaOnly?: boolean;
  exact?: boolean;
  resume?: boolean;
}

export function defineDiscover(program: Command): void {
  withModelFlags(withTargetFlags(program))
    .option('-s, --schema <name>', 'only this schema (repeatable)', repeatable)
    .option('--include <glob>', 'only these tables (repeatable)', repeatable)
    .option('--exclude <glob>', 'not these tables (repeatable)', repeatable)
    .option('-o, --output <file>', 'the markdown report')
    .option('--json <file>', 'the result as JSON')
    .option('-t, --timeout <seconds>', 'for the whole run', positiveNumber)
    .addOption(catalogOption())
    .option('--agents <names>', 'which agents run')
    .addOption(valuesOption())
    .option('--schema-only', 'read no rows at all')
    .option('--exact', 'no estimates, whatever the size')
    .option('--resume', 'continue after the last finished round')
    .action(async (flags: Flags) => {
      const settings = withModel(await settingsFrom(flags), flags);
      const database = targetFrom(flags, settings);
      const agents = flags.agents?.split(',');
      const discovery = await discover({
        ...flags,
        database,
        settings,
        agents,
        schemas: flags.schema,
        env: process.env,
      });
      if (flags.json) await writeOutput(flags.json, JSON.stringify(discovery, null, 2));
      if (flags.output) await writeOutput(flags.output, '');
      process.exitCode = discovery.run.complete ? EXIT.done : EXIT.stoppedEarly;
    });
}
