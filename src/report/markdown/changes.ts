import type { Change } from '../../domain/change.js';
import { list } from '../document/blocks.js';
import { changeLine } from '../sections/changes.js';
import { writeBlocks } from './write.js';

/** Every change, one to a line. */
export function renderChanges(changes: readonly Change[]): string {
  return `${writeBlocks(list(changes.map(changeLine))) || 'No changes.'}\n`;
}
