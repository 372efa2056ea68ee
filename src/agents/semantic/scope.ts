import type { Scope } from '../../database/scope.js';

/** Only a run that sees every table can say that something is not there. */
export function isWhole({ schemas, include, exclude }: Scope): boolean {
  return schemas.length + include.length + exclude.length === 0;
}
