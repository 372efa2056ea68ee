import { cancellable, stopped } from './failures.js';

/** One connection or process, which runs one statement at a time. */
export interface Session {
  /** False once it has broken or been ended, so that it is not used again. */
  readonly usable: boolean;
  close(): Promise<void>;
}

/** After a server has turned a further session away, those that we have are made to do for this long. */
const CROWDED_MS = 10_000;

interface PoolOptions<S> {
  size: number;
  open: () => Promise<S>;
  /** How long to wait for a busy session before opening another, where opening costs more than most statements. */
  patienceMs?: number;
}

/** Sessions opened on demand, never more than `size`. */
export class Pool<S extends Session> {
  private readonly idle: S[] = [];
  private readonly busy = new Set<S>();
  private readonly waiting: (() => void)[] = [];
  private opening = 0;
  private crowdedUntil = 0;
  private closed = false;

  constructor(private readonly options: PoolOptions<S>) {}

  async use<T>(signal: AbortSignal | undefined, work: (session: S) => Promise<T>): Promise<T> {
    const session = await this.acquire(signal);
    try {
      return await work(session);
    } finally {
      this.busy.delete(session);
      if (session.usable && !this.closed) this.idle.push(session);
      else await session.close();
      this.waiting.shift()?.();
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const wake of this.waiting.splice(0)) wake();
    await Promise.all([...this.idle.splice(0), ...this.busy].map((session) => session.close()));
  }

  private async acquire(signal: AbortSignal | undefined): Promise<S> {
    const patientUntil = performance.now() + (this.options.patienceMs ?? 0);
    while (!this.closed && !signal?.aborted) {
      const session = this.idle.pop();
      if (session?.usable) {
        this.busy.add(session);
        return session;
      }
      if (session) {
        await session.close();
        continue;
      }
      const taken = this.busy.size + this.opening;
      const patience = taken === 0 ? 0 : patientUntil - performance.now();
      const size = performance.now() < this.crowdedUntil ? 1 : this.options.size;
      if (taken >= size) await this.turn(signal);
      else if (patience > 0) await this.turn(signal, patience);
      else {
        const opened = await this.open();
        if (opened) return opened;
      }
    }
    this.waiting.shift()?.();
    throw stopped();
  }

  /** Undefined when it fails while other sessions work, as under a role's connection limit. */
  private async open(): Promise<S | undefined> {
    this.opening++;
    try {
      const session = await this.options.open();
      if (this.closed) {
        await session.close();
        throw stopped();
      }
      this.busy.add(session);
      return session;
    } catch (error) {
      if ([...this.busy, ...this.idle].some((session) => session.usable)) {
        this.crowdedUntil = performance.now() + CROWDED_MS;
        return undefined;
      }
      this.waiting.shift()?.();
      throw error;
    } finally {
      this.opening--;
    }
  }

  /** Ends when a session is given back, the signal aborts, or `ms` have passed. */
  private async turn(signal: AbortSignal | undefined, ms?: number): Promise<void> {
    let wake = (): void => undefined;
    const woken = new Promise<void>((resolve) => {
      wake = resolve;
    });
    this.waiting.push(wake);
    const timer = ms === undefined ? undefined : setTimeout(wake, ms);
    await cancellable(signal, wake, () => woken);
    clearTimeout(timer);
    if (this.waiting.includes(wake)) this.waiting.splice(this.waiting.indexOf(wake), 1);
  }
}
