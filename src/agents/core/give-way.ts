import { setImmediate as nextTurn } from 'node:timers/promises';

/** Short beside any statement's limit, and long enough for the checks on one table to gather for their scan. */
const LONGEST_STRETCH_MS = 100;

let lastTurn = 0;
let turn: Promise<void> | undefined;

/**
 * Work on samples waits for nothing, so on thousands of tables it would hold the event loop for a minute: answers would
 * lie unread until their statements timed out, and Ctrl-C would go unheard. All who work wait for the same turn.
 */
export function giveWay(): Promise<void> | undefined {
  if (!turn && performance.now() - lastTurn > LONGEST_STRETCH_MS) {
    turn = nextTurn().then(() => {
      lastTurn = performance.now();
      turn = undefined;
    });
  }
  return turn;
}
