import { StartError } from '../domain/errors.js';
import type { Environment } from './target.js';

const REFERENCE = /\$\{(?:env:)?(\w+)(?::-([^}]*))?\}/g;

/** Fills in `${NAME}`, `${env:NAME}` and `${NAME:-default}`. One that is not set stays, so that only its use is an error. */
export function fillIn(text: string, env: Environment): string {
  return text.replace(
    REFERENCE,
    (whole, name: string, fallback?: string) => env[name] || (fallback ?? env[name] ?? whole),
  );
}

/** Refuses a setting that is about to be used while it still names a variable that is not set. */
export function assertFilledIn(value: string, setting: string): void {
  const name = [...value.matchAll(REFERENCE)][0]?.[1];
  if (name) throw new StartError(`${setting} needs the environment variable ${name}, which is not set. Set it.`);
}
