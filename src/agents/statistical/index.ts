import { maskProfile } from '../../domain/profile.js';
import type { Agent, Probe } from '../core/agent.js';
import { profiles } from '../core/topics.js';
import { proposeCopies, testCopies } from './copies/probes.js';
import { brokenPattern } from './rules/broken-pattern.js';
import { conflictingValues } from './rules/conflicting-values/index.js';
import { constantColumn } from './rules/constant-column.js';
import { damagedText } from './rules/damaged-text.js';
import { duplicateRows } from './rules/duplicate-rows.js';
import { emptyTable } from './rules/empty-table.js';
import { inconsistentSpelling } from './rules/inconsistent-spelling.js';
import { inflatedMetric } from './rules/inflated-metric.js';
import { invalidFormat } from './rules/invalid-format/index.js';
import { proposeFormats } from './rules/invalid-format/shapes.js';
import { misplacedValues } from './rules/misplaced-values.js';
import { missingUnique } from './rules/missing-unique/index.js';
import { mostlyNull } from './rules/mostly-null.js';
import { nearDuplicates } from './rules/near-duplicates/index.js';
import { outliers } from './rules/outliers/index.js';
import { placeholderValues } from './rules/placeholder-values/index.js';
import { raggedRows } from './rules/ragged-rows.js';
import { strayValues } from './rules/stray-values/index.js';
import { timeGap } from './rules/time-gap/index.js';
import { unreplacedDefault } from './rules/unreplaced-default.js';
import { wrongType } from './rules/wrong-type/index.js';

const recordProfiles: Probe = {
  name: 'column profiles',
  round: 1,
  reads: [],
  writes: [profiles],
  async run(context) {
    await context.eachTable(async (table, profile) => {
      context.catalog.record(profiles, maskProfile(profile, context.options.values));
      for (const { column, reason } of profile.skipped) context.skip(table, reason, column);
    });
  },
};

export const statistical: Agent = {
  name: 'statistical',
  probes: [recordProfiles, proposeCopies, proposeFormats, testCopies],
  detectors: [
    duplicateRows,
    inflatedMetric,
    inconsistentSpelling,
    strayValues,
    placeholderValues,
    invalidFormat,
    brokenPattern,
    damagedText,
    conflictingValues,
    misplacedValues,
    nearDuplicates,
    wrongType,
    raggedRows,
    outliers,
    unreplacedDefault,
    timeGap,
    missingUnique,
    emptyTable,
    constantColumn,
    mostlyNull,
  ],
};
