import { createHash } from 'node:crypto';
import { QueryError } from '../../domain/errors.js';
import { Metrics } from './metrics.js';
import type { RateLimit } from './rate-limit.js';

/** Whose call it is. */
export interface Caller {
  name: string;
  profile: string;
  rate: RateLimit;
}

/** One line of the audit log. It holds no argument and no message, since either could hold a value. */
export interface AuditRecord {
  time: string;
  client: string;
  profile: string;
  tool: string;
  connection?: string;
  /** SHA-256 of the SQL or, for a tool that takes none, of the arguments as JSON. */
  hash: string;
  rows?: number;
  ms: number;
  outcome: string;
}

export interface CallNames {
  tool: string;
  connection?: string;
}

/** Every call that the server answers passes through here, to be limited, counted and logged. */
export class Calls {
  readonly metrics = new Metrics();
  private readonly running = new Set<Promise<unknown>>();

  constructor(private readonly audit: (record: AuditRecord) => void) {}

  get inFlight(): number {
    return this.running.size;
  }

  answer<Answer extends object>(
    caller: Caller,
    names: CallNames,
    args: Record<string, unknown>,
    work: () => Promise<Answer>,
  ): Promise<Answer> {
    const call = this.recorded(caller, names, args, work);
    const settled: Promise<unknown> = Promise.allSettled([call]).then(() => this.running.delete(settled));
    this.running.add(settled);
    return call;
  }

  /** Settles once no call is running. */
  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }

  /** Records a call that was turned away before it reached a tool. */
  turnedAway(caller: Pick<Caller, 'name' | 'profile'>, outcome: string, tool = 'unknown'): void {
    this.log(caller, { tool }, {}, { ms: 0, outcome });
  }

  private async recorded<Answer extends object>(
    caller: Caller,
    names: CallNames,
    args: Record<string, unknown>,
    work: () => Promise<Answer>,
  ): Promise<Answer> {
    if (!caller.rate.take()) {
      this.turnedAway(caller, 'rate-limited', names.tool);
      throw new QueryError('refused', caller.rate.refusal());
    }
    const started = performance.now();
    let ending: Pick<AuditRecord, 'outcome' | 'rows'> = { outcome: 'error' };
    this.metrics.add('discover_calls_in_flight', {});
    try {
      const answer = await work();
      ending = { outcome: 'ok', rows: 'rows' in answer && Array.isArray(answer.rows) ? answer.rows.length : undefined };
      return answer;
    } catch (error) {
      if (error instanceof QueryError) ending = { outcome: error.failure };
      throw error;
    } finally {
      const ms = performance.now() - started;
      this.metrics.add('discover_calls_in_flight', {}, -1);
      this.metrics.time(names.tool, ms / 1000);
      // If the log cannot be written, this throws, and no answer goes out unrecorded.
      this.log(caller, names, args, { ...ending, ms: Math.round(ms) });
    }
  }

  private log(
    { name: client, profile }: Pick<Caller, 'name' | 'profile'>,
    names: CallNames,
    args: Record<string, unknown>,
    ending: Pick<AuditRecord, 'outcome' | 'rows' | 'ms'>,
  ): void {
    const hash = createHash('sha256')
      .update(typeof args.sql === 'string' ? args.sql : JSON.stringify(args))
      .digest('hex');
    this.metrics.add('discover_tool_calls_total', { tool: names.tool, outcome: ending.outcome });
    if (ending.rows !== undefined) this.metrics.add('discover_tool_rows_total', { tool: names.tool }, ending.rows);
    this.audit({ time: new Date().toISOString(), client, profile, ...names, hash, ...ending });
  }
}
