const PERIODS = { 'a minute': 60_000, 'an hour': 3_600_000 };

/** Allows a whole period's worth at once, and earns it back evenly. */
export class RateLimit {
  private allowance: number;
  private countedAt = performance.now();

  constructor(
    private readonly most: number,
    /** What is counted, in the plural. */
    private readonly what: string,
    private readonly period: keyof typeof PERIODS,
  ) {
    this.allowance = most;
  }

  /** Whole seconds until so many are allowed; 0 when they are now. */
  wait(amount = 1): number {
    const now = performance.now();
    const msForOne = PERIODS[this.period] / this.most;
    this.allowance = Math.min(this.most, this.allowance + (now - this.countedAt) / msForOne);
    this.countedAt = now;
    return Math.max(0, Math.ceil(((amount - this.allowance) * msForOne) / 1000));
  }

  /** Counts them, if they are allowed. */
  take(amount = 1): boolean {
    if (this.wait(amount) > 0) return false;
    this.allowance -= amount;
    return true;
  }

  refusal(amount = 1): string {
    const remedy = amount > this.most ? 'Ask for fewer at once.' : `Try again in ${Math.max(1, this.wait(amount))} s.`;
    return `The rate limit of ${this.most} ${this.what} ${this.period} is reached. ${remedy}`;
  }
}
