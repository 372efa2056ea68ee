import type { Finding, Remedy } from '../../domain/finding.js';

const CHANGES_ROWS: Partial<Record<Remedy['action'], string>> = {
  'update-rows': 'It changes rows.',
  'delete-rows': 'It deletes rows.',
  'change-type': 'It rewrites every row, and may lock the table meanwhile.',
};

/** Why a finding's fix is not to be run as it stands, if there is a reason. */
export function whyHeld({ remedy, remedyBlocked }: Finding): string | undefined {
  return remedyBlocked ?? (remedy && CHANGES_ROWS[remedy.action]);
}
