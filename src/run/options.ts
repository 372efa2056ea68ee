import { z } from 'zod';
import type { RunOptions } from '../agents/core/run-options.js';
import { DEFAULT_CATALOG } from '../catalog/catalog.js';
import { chooseTarget } from '../config/choose-target.js';
import { type SettingsInput, settingsSchema } from '../config/settings.js';
import type { Environment, Target } from '../config/target.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import type { Round } from '../domain/round.js';
import type { ValuesMode } from '../domain/value.js';

export type Progress =
  | { type: 'started'; database: string; tables: number; agents: string[] }
  | { type: 'agent-started'; round: Round; agent: string }
  | { type: 'agent-finished'; round: Round; agent: string; entries: number; stopped: boolean }
  | { type: 'table-measured'; schema: string; table: string }
  | { type: 'statement'; sql: string; ms: number }
  | { type: 'notice'; message: string };

export interface DiscoverOptions {
  /** A URL, a file's or a folder's path, an ADO.NET string, a connection named in `settings`, or a Target. */
  database: string | Target;
  schemas?: string[];
  /** Table globs. */
  include?: string[];
  exclude?: string[];
  /** Which agents run. By default, all. */
  agents?: string[];
  /** Which cell values may leave the process. By default, `masked`. */
  values?: ValuesMode;
  schemaOnly?: boolean;
  exact?: boolean;
  /** Read the rows of views too. */
  views?: boolean;
  /** Seconds for the whole run. By default 300, or 1800 with a model. */
  timeout?: number;
  /** The catalog's path, or `:memory:` to keep none. By default, `.discover/catalog.db`. */
  catalog?: string;
  /** What discover.yaml would hold. No file is read. */
  settings?: SettingsInput;
  /** The result to compare with. By default, this database's last run in the catalog. */
  baseline?: Discovery;
  /** Continue this database's last run after its last finished round, if it was cut short. */
  resume?: boolean;
  /** Where PG* variables and model keys are looked up. By default there are none: pass `process.env` to allow them. */
  env?: Environment;
  /** Stops the run early. The result is then partial, not an error. */
  signal?: AbortSignal;
  onProgress?: (event: Progress) => void;
}

const TIMEOUT_SECONDS = 300;
const TIMEOUT_SECONDS_WITH_MODEL = 1800;

/** The options with every default filled in. */
export interface Job extends RunOptions, Pick<DiscoverOptions, 'agents' | 'baseline' | 'resume' | 'signal'> {
  target: Target;
  timeout: number;
  catalog: string;
  env: Environment;
  onProgress: (event: Progress) => void;
}

export function toJob(options: DiscoverOptions): Job {
  const parsed = settingsSchema.safeParse(options.settings ?? {});
  if (!parsed.success) throw new StartError(`The settings are wrong: ${z.prettifyError(parsed.error)}`);
  const settings = parsed.data;
  const { database, env = {} } = options;
  const target = typeof database === 'string' ? chooseTarget({ database, settings, env }) : database;
  const named = target.kind === 'direct' && target.name ? settings.connections[target.name] : undefined;
  const given = (list: string[] | undefined): string[] | undefined => (list?.length ? list : undefined);
  return {
    ...options,
    target,
    settings,
    env,
    scope: {
      schemas: given(options.schemas) ?? named?.schemas ?? [],
      include: given(options.include) ?? named?.include ?? [],
      exclude: [...(options.exclude ?? []), ...(named?.exclude ?? [])],
    },
    values: options.values ?? 'masked',
    schemaOnly: options.schemaOnly ?? false,
    exact: options.exact ?? false,
    views: options.views ?? false,
    timeout: options.timeout ?? (settings.model.name ? TIMEOUT_SECONDS_WITH_MODEL : TIMEOUT_SECONDS),
    catalog: options.catalog ?? DEFAULT_CATALOG,
    onProgress: options.onProgress ?? (() => {}),
  };
}
