import type { Brief } from '../../config/briefs.js';
import { settingsFile } from '../../config/load-settings.js';
import { readResult } from '../../config/result-file.js';
import type { Target } from '../../config/target.js';
import { hidesAnything } from '../../database/policy/policy.js';
import { StartError } from '../../domain/errors.js';
import { listed } from '../../domain/phrases.js';
import { Explorer } from '../../exploration/assisted/explorer.js';
import { policyOf } from '../../mcp/serve/offer.js';
import { discoverWith } from '../../orchestrator/discover-with.js';
import { toJob } from '../../run/options.js';
import { tellOutcome } from '../outcome.js';
import { assertSafeOutputs } from '../output-checks.js';
import { isStream } from '../output-file.js';
import { type Output, outputsOf, writeOutputs } from '../outputs.js';
import type { Client } from './clients.js';
import { progressOfRounds, type Served } from './databases.js';
import type { ServeFlags } from './flags.js';

/** As long as a run with a model has. */
const EXPLORE_SECONDS = 1800;

/** The digests cover all that the run reads, so a client may be narrowed only in the ways that a run can be. */
function assertSeesTheRun(clients: Client[]): void {
  for (const { profileName, profile } of clients) {
    const policy = policyOf(profile);
    const isNarrow = hidesAnything(policy) || profile.mask_columns.length > 0 || !profile.free_sql;
    if (!isNarrow && profile.values === clients[0]?.profile.values && profileName === clients[0]?.profileName) continue;
    throw new StartError(
      `--tools explore needs one profile for all clients, which hides and masks nothing of its own and allows SQL; "${profileName}" ` +
        'is not that. Narrow the run with --include, --exclude, --values or "privacy" in the settings.',
    );
  }
}

/** To a server, --layer names files that it reads. */
function reportsOf(flags: ServeFlags): Output[] {
  return outputsOf({ ...flags, layer: undefined });
}

function assertOutputs(flags: ServeFlags, target: Target): void {
  const outputs = reportsOf(flags);
  if (outputs.some(({ path }) => isStream(path)))
    throw new StartError('A server writes its reports to files. Give each a path.');
  const files = [flags.catalog, settingsFile(flags.config), flags.mcpFile, flags.auditLog, ...(flags.layer ?? [])];
  assertSafeOutputs(outputs, { target, files, baseline: flags.baseline });
}

function playing(briefs: Brief[], { agents = [] }: ServeFlags): Brief[] {
  const names = briefs.map(({ name }) => name);
  const chosen = briefs.filter(({ name }) => agents.length === 0 || agents.includes(name));
  const unknown = agents.find((name) => !names.includes(name) && (name !== 'team' || chosen.length === 0));
  if (unknown) throw new StartError(`There is no agent "${unknown}" to play. Choose from ${listed(names, 'or')}.`);
  return chosen;
}

/** Refuses at the start whatever would otherwise fail after the assistant has done its work. */
export function explorerOf(served: Served[], clients: Client[], briefs: Brief[], flags: ServeFlags): Explorer {
  const [{ database, options }, ...others] = served as [Served, ...Served[]];
  if (others.length > 0) throw new StartError('--tools explore works on one database. Name it with --database.');
  assertSeesTheRun(clients);
  assertOutputs(flags, toJob(options).target);
  const baseline = flags.baseline === undefined ? undefined : readResult(flags.baseline);
  const values = clients[0]?.profile.values;

  return new Explorer(playing(briefs, flags), async (exploration, { signal, progress }) => {
    const job = toJob({
      ...options,
      ...(values === 'schema-only' ? { schemaOnly: true } : { values }),
      baseline,
      signal,
      settings: { ...options.settings, model: {} },
      agents: flags.agents,
      timeout: flags.timeout ?? EXPLORE_SECONDS,
      onProgress: progressOfRounds(progress),
    });
    const discovery = await discoverWith(job, exploration);
    database.refresh();
    // The gaps of a run that stopped early would look like changes in git.
    const outputs = reportsOf(flags).filter(({ flag }) => flag !== 'dictionary' || discovery.run.complete);
    const written = await writeOutputs(outputs, discovery, {});
    tellOutcome(discovery, written, {});
    const unwritten =
      written.length === outputs.length
        ? []
        : outputs.map(({ path }) => path).filter((path) => !written.includes(path));
    return { discovery, written, unwritten };
  });
}
