import type { Command } from 'commander';
import { readResult } from '../config/result-file.js';
import type { Connection } from '../database/connection.js';
import { WHOLE_DATABASE } from '../database/scope.js';
import type { Discovery } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import { formatNumber } from '../domain/phrases.js';
import { tableId } from '../domain/place.js';
import { connect } from '../mcp/connect.js';
import type { Verification } from '../orchestrator/verify.js';
import { settingsFrom, type TargetFlags, targetFrom, withTargetFlags } from './flags.js';
import { columns, print, tell } from './terminal.js';

function describe({ finding, status, now, error }: Verification): string[] {
  const figures = [finding.evidence?.value, now].map((figure) => (figure === undefined ? '' : formatNumber(figure)));
  return [status, ...figures, error ? `${finding.id}: ${error}` : finding.id];
}

function tally(verified: Verification[]): string {
  const statuses = [...new Set(verified.map(({ status }) => status))];
  return statuses.map((status) => `${verified.filter((one) => one.status === status).length} ${status}`).join(', ');
}

/** A copy under another name may be verified, as after trying the fixes on it. */
async function assertSameDatabase(
  connection: Connection,
  { database, tables }: Discovery,
  path: string,
): Promise<void> {
  const refusal = (difference: string): StartError => new StartError(`${path} ${difference}. Name the same database.`);
  const engine = connection.engine.name;
  if (engine !== database.engine) throw refusal(`is of a ${database.engine} database, and this is ${engine}`);
  const structure = await connection.structure();
  const present = new Set(structure.tables.map(tableId));
  if (structure.name !== database.name && !tables.some((table) => present.has(tableId(table))))
    throw refusal(`is of ${database.name}, and ${structure.name} has none of its tables`);
}

async function run(path: string, flags: TargetFlags & { json?: boolean }): Promise<void> {
  const result = readResult(path);
  const settings = await settingsFrom(flags);
  const scope = { ...WHOLE_DATABASE, schemas: result.run.scope.schemas };
  const { limits, files } = settings;
  const connection = await connect(targetFrom(flags, settings), process.env, { limits, files, scope });
  try {
    await assertSameDatabase(connection, result, path);
    const verified = await (await import('../orchestrator/verify.js')).verify(connection, result);
    if (flags.json) {
      const lines = verified.map(({ finding, ...rest }) => ({ id: finding.id, was: finding.evidence?.value, ...rest }));
      print(JSON.stringify(lines, null, 2));
    } else if (verified.length > 0) {
      print(columns([['Status', 'Was', 'Now', 'Finding'], ...verified.map(describe)]));
    }
    tell(verified.length > 0 ? `${tally(verified)}.` : 'The result has no findings.');
  } finally {
    await connection.close();
  }
}

export function defineVerify(program: Command): void {
  withTargetFlags(program.command('verify'))
    .description("run each finding's evidence again: unchanged, changed or fixed")
    .argument('<result.json>', 'a result written by --json')
    .option('--json', 'print JSON')
    .action(run);
}
