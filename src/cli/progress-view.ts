import type { Progress } from '../orchestrator/options.js';

export interface ProgressView {
  show(event: Progress): void;
  /** Gives the terminal back. */
  close(): Promise<void>;
}
