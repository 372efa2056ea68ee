import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../domain/package-file.js';
import type { Engine } from './engine.js';
import { type Input, type Output, TASKS, type TaskName } from './sample-tasks.js';

/** Starting a thread and warming it up costs about what it saves on this many small tables. */
const TABLES_FOR_A_THREAD = 150;

/** With more tasks waiting for the second thread, the first would soon have nothing to do, and so takes the next. */
const MOST_WAITING = 6;

/**
 * Does the work on samples that needs no statement: in this thread, or shared with a second one. The answers are the
 * same either way. If the second thread fails, its tasks are done here, where a fault of theirs is thrown to the caller.
 */
export class SampleWork {
  /** The tasks that the second thread has answered. */
  shared = 0;
  private thread?: Worker;
  private isReady = false;
  /** In the order in which they were sent, and will be answered. Undefined hands a task back. */
  private readonly waiting: ((answer?: { output: unknown }) => void)[] = [];

  constructor(private readonly engine: Pick<Engine, 'name' | 'dialect'>) {}

  async run<Name extends TaskName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
    const answer = this.isReady && this.waiting.length < MOST_WAITING ? await this.send(name, input) : undefined;
    return answer ? (answer.output as Output<Name>) : TASKS[name](this.engine.dialect, input);
  }

  /** Starts the second thread if so many tables are worth it. Work goes on here until it is ready. */
  expect(tables: number, onFailure: (error: Error) => void, cores = availableParallelism()): void {
    if (tables < TABLES_FOR_A_THREAD || cores < 2 || this.thread) return;
    const options = { workerData: this.engine.name, env: {}, execArgv: [] };
    this.thread = new Worker(packageFile('dist/database/sample-thread.js'), options)
      .on('message', (output: unknown) => this.receive(output))
      .on('error', onFailure)
      .on('exit', () => this.takeBack());
  }

  /** Ends the second thread, which frees its memory. */
  async finish(): Promise<void> {
    this.isReady = false;
    await this.thread?.removeAllListeners('message').terminate();
  }

  private send(name: TaskName, input: unknown): Promise<{ output: unknown } | undefined> {
    this.thread?.postMessage({ name, input });
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** The first message only says that the thread is ready. */
  private receive(output: unknown): void {
    if (this.isReady) this.shared++;
    this.isReady = true;
    this.waiting.shift()?.({ output });
  }

  private takeBack(): void {
    this.isReady = false;
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
