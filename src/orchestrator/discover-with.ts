import type { Connection } from '../database/connection.js';
import { assertOutsideData } from '../database/paths.js';
import type { Discovery } from '../domain/discovery.js';
import type { Exploration } from '../exploration/start.js';
import { connect } from '../mcp/connect.js';
import { Deadline } from '../run/deadline.js';
import type { Job } from '../run/options.js';
import { readStructure } from './read-structure.js';

function connectFor(job: Job, deadline: Deadline): Promise<Connection> {
  return connect(job.target, job.env, {
    limits: job.settings.limits,
    files: job.settings.files,
    scope: job.scope,
    schemaOnly: job.schemaOnly,
    signal: deadline.signal,
    scrubErrors: job.values !== 'full',
    onStatement: (sql, ms) => job.onProgress({ type: 'statement', sql, ms }),
    onLost: (error) => deadline.stop(`The connection to the database was lost: ${error.message}`),
  });
}

/** Runs a discovery whose model part, if any, stands ready. Its types are internal, so the library's file leaves it out. */
export async function discoverWith(job: Job, exploration?: Exploration, started = new Date()): Promise<Discovery> {
  assertOutsideData([job.catalog], job.target, job.env);
  const deadline = new Deadline(job.timeout, job.signal);
  let connection: Connection | undefined;
  try {
    const connecting = connectFor(job, deadline);
    // Loading the agents takes about as long as connecting, so one hides behind the other.
    const loading = import('./execute-run.js');
    connection = await connecting;
    const [structure, { executeRun }] = await Promise.all([readStructure(connection), loading]);
    return await executeRun({ job, connection, structure, deadline, exploration, started });
  } finally {
    deadline.dispose();
    await connection?.close();
  }
}
