import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** A public sample database in the folder that DBDISCOVER_TEST_CORPUS names. They are not ours to ship, so may be absent. */
export function corpusFile(name: string) {
  const folder = process.env.DBDISCOVER_TEST_CORPUS;
  return folder && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}
