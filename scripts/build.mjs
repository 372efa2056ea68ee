// Compiles src/ into a fresh dist/, so that a deleted source file leaves nothing behind in the package.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundleCommand } from './bundle-command.mjs';

rmSync('dist', { recursive: true, force: true });
try {
  execSync('npx --no-install tsc', { stdio: 'inherit' });
} catch {
  process.exit(1);
}

await bundleCommand();

// Of the declarations, users need only those that the library's entry point leads to.
const needed = new Set([join('dist', 'index.d.ts')]);
for (const file of needed) {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.[\w./-]+)\.js['"]/g))
    needed.add(join(dirname(file), `${path}.d.ts`));
}
for (const file of readdirSync('dist', { recursive: true }).map((path) => join('dist', path))) {
  if (file.endsWith('.d.ts') && !needed.has(file)) rmSync(file);
}
