import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Settings, settingsSchema } from './settings.js';
import type { Environment } from './target.js';

const DEFAULT_FILES = ['discover.yaml', 'discover.yml'];

/** The named settings file, or discover.yaml if it is there. */
export function settingsFile(named: string | undefined): string | undefined {
  return named ?? DEFAULT_FILES.find((name) => existsSync(name));
}

/** Reads the settings file, or gives the defaults if there is none. */
export async function loadSettings(path: string | undefined, env: Environment): Promise<Settings> {
  const file = settingsFile(path);
  if (file === undefined) return settingsSchema.parse({});
  const [{ readYamlFile }, { briefPath }] = await Promise.all([import('./yaml-file.js'), import('./briefs.js')]);
  const settings = readYamlFile(file, settingsSchema, env);

  // Cron and assistants start us in a folder of their own choosing, so a file is first sought beside the settings.
  const beside = (name: string): string | undefined => [join(dirname(file), name)].find((near) => existsSync(near));
  for (const connection of Object.values(settings.connections))
    connection.url = beside(connection.url) ?? connection.url;
  return { ...settings, agents: settings.agents.map((name) => beside(briefPath(name)) ?? name) };
}
