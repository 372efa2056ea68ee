import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { rolldown } from 'rolldown';

/** Any other build empties dist/, and so takes the stamp with it. npm packs no file of this name. */
const STAMP = 'dist/.npmignore';
const RECIPE = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'scripts/build.mjs',
  'scripts/bundle-command.mjs',
];

function sourceFiles() {
  const paths = readdirSync('src', { recursive: true, encoding: 'utf8' });
  return paths.filter((path) => path.endsWith('.ts')).map((path) => join('src', path));
}

/** Builds dist/, unless it was built here from the same sources. */
export async function buildIfStale() {
  const hash = createHash('sha256');
  for (const path of [...RECIPE, ...sourceFiles().sort()]) hash.update(`${path}\0`).update(readFileSync(path));
  const stamp = `# ${hash.digest('hex')}\n`;
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp) return;
  await promisify(execFile)(process.execPath, ['scripts/build.mjs']).catch((error) => {
    throw new Error(`The build failed:\n${error.stdout}${error.stderr}`);
  });
  writeFileSync(STAMP, stamp);
}

/** Compiles the programs that the product starts as child processes or threads, such as SQLite's reader, into `folder`/dist/. */
export async function bundleChildPrograms(folder: string) {
  const sources = sourceFiles().map((path) => readFileSync(path, 'utf8'));
  const programs = sources.flatMap((source) => [...source.matchAll(/packageFile\('dist\/(.+?)\.js'\)/g)]);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  cpSync('data/vocabulary', join(folder, 'data/vocabulary'), { recursive: true });
  for (const [, name] of programs) {
    const bundle = await rolldown({
      input: `src/${name}.ts`,
      platform: 'node',
      plugins: [
        {
          // The folder has no node_modules, so packages are named by where they are installed.
          name: 'installed-packages',
          async resolveId(id, importer, options) {
            if (!importer || /^(\.|node:)/.test(id)) return null;
            const installed = await this.resolve(id, importer, options);
            return installed && { id: pathToFileURL(installed.id).href, external: true };
          },
        },
      ],
    });
    await bundle.write({ dir: join(folder, 'dist', dirname(name)) });
    await bundle.close();
  }
}
