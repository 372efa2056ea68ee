import type { Connection } from './connection.js';
import { RowCounter } from './counter.js';
import { Profiler, type ProfilerOptions } from './profiling/profiler.js';
import { Sampler } from './profiling/sampler.js';
import { SampleWork } from './sample-work.js';
import { DerivedColumns } from './sensitivity/derived.js';
import { SensitiveColumns, type SensitivityOverrides } from './sensitivity/sensitive-columns.js';

/** A connection, and the measuring that is shared by everyone who uses it so that nothing is computed twice. */
export interface Database {
  readonly connection: Connection;
  readonly sampler: Sampler;
  readonly sampleWork: SampleWork;
  readonly sensitive: SensitiveColumns;
  readonly derived: DerivedColumns;
  readonly profiler: Profiler;
  readonly counter: RowCounter;
}

export interface DatabaseOptions extends ProfilerOptions {
  privacy: SensitivityOverrides;
}

export function databaseOver(connection: Connection, options: DatabaseOptions): Database {
  const sampler = new Sampler(connection);
  const sampleWork = new SampleWork(connection.engine);
  const sensitive = new SensitiveColumns(connection, sampler, sampleWork, options.privacy);
  const derived = new DerivedColumns(connection, sensitive);
  const profiler = new Profiler(connection, sampler, derived, sampleWork, options);
  return {
    connection,
    sampler,
    sampleWork,
    sensitive,
    derived,
    profiler,
    counter: new RowCounter(connection, profiler),
  };
}
