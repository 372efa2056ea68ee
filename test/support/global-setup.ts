import { execFileSync } from 'node:child_process';

/** The command and SQLite's child process run from dist/, so the tests need a current build. */
export default function setup() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}
