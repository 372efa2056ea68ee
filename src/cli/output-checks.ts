import type { Target } from '../config/target.js';
import { assertOutsideData, pathOf } from '../database/paths.js';
import { assertFolder, assertWritable, isStream } from './output-file.js';
import type { Output } from './outputs.js';

/** What a run reads, and so must not write over. */
interface Inputs {
  target: Target;
  /** Such as the catalog and the settings. */
  files: (string | undefined)[];
  baseline?: string;
}

function pathsOf(outputs: Output[]): string[] {
  return outputs.map(({ path }) => path);
}

/** Refuses, before any work, an output that cannot be written, or would land on an input or among the data. */
export function assertSafeOutputs(outputs: Output[], { target, files, baseline }: Inputs): void {
  const onDisk = pathsOf(outputs).filter((path) => !isStream(path));
  assertOutsideData(onDisk, target, process.env);

  const dictionary = outputs.find(({ flag }) => flag === 'dictionary');
  if (dictionary) assertFolder(dictionary.path);

  const written = outputs.filter((output) => output !== dictionary);
  const read = [pathOf(target, process.env), ...files].filter((path) => path !== undefined);
  assertWritable(pathsOf(written), read);
  // Only the new result may take the baseline's place.
  if (baseline !== undefined) assertWritable(pathsOf(written.filter(({ flag }) => flag !== 'json')), [baseline]);
}
