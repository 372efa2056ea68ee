import type { Settings } from '../config/settings.js';
import { type Acceptance, changePattern } from '../config/team.js';
import { globMatcher, tableMatcher } from '../database/scope.js';
import { changeKinds } from '../domain/change.js';
import type { Discovery } from '../domain/discovery.js';
import { matchesId } from '../domain/finding.js';
import { qualifiedNames } from '../domain/place.js';
import { didYouMean } from '../domain/suggestion.js';
import { doubtsAboutFiles } from '../report/sections/files.js';

const MOST_FILE_REMARKS = 8;

/** A rule of the team's that could not be tested passes every gate, so it must not go by unseen. */
export function brokenOwnRules({ skipped, run }: Discovery): string[] {
  const failed = skipped.filter(({ agent, table }) => agent === 'team' && table !== '');
  return run.complete ? failed.map(({ table, reason }) => `${table}: ${reason}`) : [];
}

/** A guess about a file bears on every figure, and a file that was not read is missing from them all. */
export function fileRemarks(discovery: Discovery): string[] {
  const { tables, skipped } = discovery;
  if (!tables.some(({ file }) => file)) return [];
  const doubts = doubtsAboutFiles(discovery).map(({ doubt, tables: [first, ...more] }) => {
    return `${first?.file?.path}${more.length > 0 ? ` and ${more.length} more` : ''}: ${doubt}`;
  });
  // A catalog that could not be written is listed in the same way, and was told of when it happened.
  const unlisted = skipped.filter(
    ({ table, agent, reason }) => table === '' && !agent && !reason.startsWith('The catalog '),
  );
  const remarks = [
    ...tables.flatMap(({ unreadable }) => unreadable ?? []),
    ...unlisted.map(({ reason }) => reason),
    ...doubts,
  ];
  const more = remarks.length - MOST_FILE_REMARKS;
  return more > 1
    ? [...remarks.slice(0, MOST_FILE_REMARKS), `The report has ${more} more remarks on the files.`]
    : remarks;
}

function unmatchedPattern(key: 'accept' | 'confirm', pattern: string, { findings }: Discovery): string[] {
  const ids = findings.map(({ id }) => id);
  if (ids.some((id) => matchesId(pattern, id))) return [];
  const isPrefix = ids.some((id) => id.startsWith(pattern));
  return [
    `${key}: "${pattern}" matches no finding.${isPrefix ? ` Did you mean "${pattern}*"?` : didYouMean(pattern, ids)}`,
  ];
}

/** Most weeks have no change to match, so only a pattern that never could is worth a word. */
function changeRemarks(pattern: string, until: string | undefined, { changes = [] }: Discovery): string[] {
  const hasEnded = changes.some(({ id = '', accepted }) => !accepted && matchesId(pattern, id));
  if (hasEnded) return [`accept: "${pattern}" ended on ${until}.`];
  const [kind = ''] = pattern.split(':');
  if (!changeKinds.some((known) => matchesId(kind, known)) && !kind.startsWith('*'))
    return [`accept: "${kind}" is no kind of change.${didYouMean(kind, changeKinds)}`];
  return /[:*]/.test(pattern) ? [] : [`accept: "${pattern}" names no place. Did you mean "${pattern}:*"?`];
}

function acceptanceRemarks(acceptance: Acceptance, discovery: Discovery): string[] {
  const { finding: pattern, until } = acceptance;
  const ofChanges = changePattern(acceptance);
  if (ofChanges !== undefined) return changeRemarks(ofChanges, until, discovery);
  const hasEnded = discovery.findings.some(({ id, accepted }) => !accepted && matchesId(pattern, id));
  return hasEnded ? [`accept: "${pattern}" ended on ${until}.`] : unmatchedPattern('accept', pattern, discovery);
}

function privacyRemarks({ tables }: Discovery, { privacy }: Settings): string[] {
  const names = tables.flatMap((table) => table.columns.flatMap(({ name }) => qualifiedNames(table, name)));
  const remarks = (key: keyof typeof privacy, suggestions: string[]): string[] =>
    privacy[key]
      .filter((glob) => !names.some(globMatcher([glob])))
      .map((glob) => {
        const hint = glob.includes('.') ? didYouMean(glob, suggestions) : ' Write table.column.';
        return `privacy.${key}: "${glob}" matches no column.${hint}`;
      });
  // No column is ever suggested for unmasking.
  return [...remarks('sensitive', names), ...remarks('not_sensitive', [])];
}

function ownershipRemarks({ tables }: Discovery, settings: Settings): string[] {
  const names = tables.flatMap((table) => table.columns.flatMap(({ name }) => qualifiedNames(table, name)));
  const unmatched = (key: 'owners' | 'tags'): string[] =>
    Object.keys(settings[key]).filter((glob) => !tables.some(tableMatcher([glob])));
  return [
    ...unmatched('owners').map(
      (glob) =>
        `owners: "${glob}" matches no table.${didYouMean(
          glob,
          tables.map(({ name }) => name),
        )}`,
    ),
    ...unmatched('tags')
      .filter((glob) => !names.some(globMatcher([glob])))
      .map((glob) => `tags: "${glob}" matches no table or column.${didYouMean(glob, names)}`),
  ];
}

/**
 * What was asked for and had no effect. It may be meant for another connection, or be a typo that leaves a column
 * unmasked or a finding unaccepted.
 */
export function unmatchedSettings(discovery: Discovery, settings: Settings): string[] {
  const { tables, run, skipped } = discovery;
  if (tables.length === 0) return ["No table was found. Check the database's name, the role's grants and --exclude."];
  const unusedGlobs = run.scope.include.filter((glob) => !tables.some(tableMatcher([glob])));
  const aboutSettings = skipped.filter(
    ({ table, agent, reason }) => table === '' && (agent === 'team' || reason.startsWith('The settings ')),
  );
  return [
    ...unusedGlobs.map((glob) => `--include "${glob}" matches no table.`),
    ...privacyRemarks(discovery, settings),
    ...ownershipRemarks(discovery, settings),
    ...aboutSettings.map(({ reason }) => reason),
    ...(run.complete ? settings.accept.flatMap((acceptance) => acceptanceRemarks(acceptance, discovery)) : []),
    ...(run.complete ? settings.confirm.flatMap(({ finding }) => unmatchedPattern('confirm', finding, discovery)) : []),
  ];
}
