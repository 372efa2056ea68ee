import { existsSync } from 'node:fs';
import { type Settings, settingsSchema } from './settings.js';
import type { Environment } from './target.js';

const DEFAULT_FILES = ['discover.yaml', 'discover.yml'];

/** Reads the named settings file, or discover.yaml if it is there, or else gives the defaults. */
export async function loadSettings(path: string | undefined, env: Environment): Promise<Settings> {
  const file = path ?? DEFAULT_FILES.find((name) => existsSync(name));
  if (file === undefined) return settingsSchema.parse({});
  const { readYamlFile } = await import('./yaml-file.js');
  return readYamlFile(file, settingsSchema, env);
}
