// Compiles src/ into a fresh dist/, so that a deleted source file leaves nothing behind in the package.
import { execSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { rolldown } from 'rolldown';

rmSync('dist', { recursive: true, force: true });
try {
  execSync('npx --no-install tsc', { stdio: 'inherit' });
} catch {
  process.exit(1);
}

// The command gets our modules as a few chunks: loading hundreds of files would be a sixth of a small run.
const dependencies = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);
const isDependency = (id) => dependencies.some((name) => id === name || id.startsWith(`${name}/`));
const command = await rolldown({
  input: 'dist/cli/main.js',
  platform: 'node',
  tsconfig: false,
  external: isDependency,
});
await command.write({ dir: 'dist/cli', cleanDir: true });
chmodSync('dist/cli/main.js', 0o755);
