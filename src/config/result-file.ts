import { type Discovery, discoverySchema, FORMAT_VERSION } from '../domain/discovery.js';
import { StartError } from '../domain/errors.js';
import { readTextFile } from './text-file.js';

function parseJson(path: string): { formatVersion?: unknown } | null {
  const text = readTextFile(path);
  try {
    return JSON.parse(text);
  } catch {
    const fault = /^\s*(\{|$)/.test(text) ? 'is cut short or damaged' : 'is not JSON';
    throw new StartError(`${path} ${fault}. Name a file that discover --json wrote.`);
  }
}

/** Opens a stored JSON result, whole: fields that this version does not know are kept. */
export function readResult(path: string): Discovery {
  const stored = parseJson(path);
  if (typeof stored?.formatVersion === 'number' && stored.formatVersion > FORMAT_VERSION) {
    throw new StartError(
      `${path} has format ${stored.formatVersion}, and this dbdiscover reads up to ${FORMAT_VERSION}. Upgrade it.`,
    );
  }
  const [issue] = discoverySchema.safeParse(stored).error?.issues ?? [];
  if (issue) {
    const where = issue.path.join('.') || 'the top';
    throw new StartError(
      `${path} is not a discovery result (at ${where}: ${issue.message}). Name a file that discover --json wrote.`,
    );
  }
  return stored as Discovery;
}
