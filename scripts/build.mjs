// Compiles src/ into a fresh dist/, so that a deleted source file leaves nothing behind in the package.
import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
try {
  execSync('npx --no-install tsc', { stdio: 'inherit' });
} catch {
  process.exit(1);
}
chmodSync('dist/cli/main.js', 0o755);
