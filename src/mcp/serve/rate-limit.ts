const MINUTE_MS = 60_000;

/** Allows a minute's calls at once, and earns them back evenly. */
export class RateLimit {
  private allowance: number;
  private countedAt: number;

  constructor(private readonly perMinute: number) {
    this.allowance = perMinute;
    this.countedAt = performance.now();
  }

  /** Whole seconds until the next call is allowed; 0 when it is now. */
  wait(): number {
    const now = performance.now();
    this.allowance = Math.min(this.perMinute, this.allowance + ((now - this.countedAt) * this.perMinute) / MINUTE_MS);
    this.countedAt = now;
    return this.allowance >= 1 ? 0 : Math.ceil(((1 - this.allowance) * MINUTE_MS) / this.perMinute / 1000);
  }

  /** Counts a call, if one is allowed. */
  take(): boolean {
    if (this.wait() > 0) return false;
    this.allowance--;
    return true;
  }

  refusal(): string {
    return `The rate limit of ${this.perMinute} calls a minute is reached. Try again in ${Math.max(1, this.wait())} s.`;
  }
}
