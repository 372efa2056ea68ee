// Turns dist/cli into a few chunks: loading hundreds of files would be a third of a small run.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rolldown } from 'rolldown';

/** Every run loads these, and each is many files. Drivers and the models' SDKs stay outside, as they are installed. */
const BUNDLED = ['@modelcontextprotocol/sdk', 'commander', 'marked', 'p-queue', 'picomatch', 'yaml', 'zod'];

/** The licence of each package that has code in the chunks. */
function notices(chunks) {
  const files = chunks.flatMap((chunk) => chunk.moduleIds ?? []).map((id) => id.replaceAll('\\', '/'));
  const folders = new Set(files.flatMap((file) => /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file, so it cannot be bundled`);
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
}

export async function bundleCommand() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const outside = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
  const command = await rolldown({
    input: 'dist/cli/main.js',
    platform: 'node',
    tsconfig: false,
    external: (id) => outside.some((name) => id === name || id.startsWith(`${name}/`)),
  });
  const { output } = await command.write({ dir: 'dist/cli', cleanDir: true, comments: false });
  writeFileSync('dist/cli/LICENSES.txt', notices(output).join('\n---\n\n'));
  chmodSync('dist/cli/main.js', 0o755);
}
