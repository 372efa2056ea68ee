import type { Structure } from '../../domain/structure.js';
import type { Database } from '../database.js';
import type { Access } from './access.js';
import { type AccessPolicy, UNRESTRICTED, withholdsAnything } from './policy.js';

function openAccess(structure: Structure): Access {
  return {
    structure,
    wholeOf: (table) => table,
    masked: async () => new Set(),
    knownMasked: () => new Set(),
    vet: async () => ({ touchesMasked: false }),
    namesHidden: () => false,
  };
}

async function applyPolicy(database: Database, policy: AccessPolicy): Promise<Access> {
  const structure = await database.connection.structure();
  const { scope } = database.connection.options;
  // Free SQL could name a table that the connection leaves out.
  const withholds = withholdsAnything(policy) || withholdsAnything({ values: 'full', scope });
  if (policy === UNRESTRICTED || !withholds) return openAccess(structure);
  const { RestrictedAccess } = await import('./restricted-access.js');
  return new RestrictedAccess(database, structure, policy);
}

const applied = new WeakMap<Database, WeakMap<AccessPolicy, Promise<Access>>>();

export function accessTo(database: Database, policy: AccessPolicy): Promise<Access> {
  const byPolicy = applied.get(database) ?? new WeakMap();
  applied.set(database, byPolicy);
  let access = byPolicy.get(policy);
  if (!access) {
    access = applyPolicy(database, policy);
    byPolicy.set(policy, access);
    access.catch(() => byPolicy.delete(policy));
  }
  return access;
}
