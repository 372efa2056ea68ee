import { EXIT } from './exit.js';
import { warn } from './terminal.js';

/** npx and timeout pass on a signal that we have already had from the terminal. So soon after, it is the same one. */
const SAME_SIGNAL_MS = 500;

/** Enough for a database that is answering to give its structure, and little for a person to wait. */
const START_GRACE_MS = 2000;

/** Calls `stop` at Ctrl-C or SIGTERM. A second one ends the process at once. */
function onInterrupt(stop: () => void): void {
  let firstAt: number | undefined;
  function interrupt(): void {
    if (firstAt === undefined) {
      stop();
      firstAt = performance.now();
    } else if (performance.now() - firstAt > SAME_SIGNAL_MS) process.exit(EXIT.stoppedEarly);
  }
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
}

/** Ctrl-C stops a discovery, which still writes its report. A server that never answers is not waited for. */
export class Interruption {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  /** The database has answered, so there is something to report. */
  underWay = false;

  constructor() {
    onInterrupt(() => {
      this.controller.abort();
      setTimeout(() => this.leaveUnlessUnderWay(), START_GRACE_MS).unref();
    });
  }

  private leaveUnlessUnderWay(): void {
    if (this.underWay) return;
    warn('Interrupted before the database answered.');
    process.exit(EXIT.couldNotStart);
  }
}
