import { z } from 'zod';
import type { Discovery } from '../../domain/discovery.js';
import { QueryError } from '../../domain/errors.js';
import { connectionArguments, reach, sourceOf } from '../arguments.js';
import { knowledgeOf } from '../knowledge/discovery.js';
import { summaryOf, summarySchema } from '../knowledge/summary.js';
import { type Call, defineTool, type Tool } from '../tool.js';

/** Runs a discovery of a served connection into the server's catalog. The orchestrator stands above this layer. */
export type Discover = (connection: string, timeout: number | undefined, call: Call) => Promise<Discovery>;

/** A client must not be able to keep the database busy for hours. */
const MAX_SECONDS = 1800;

export function runDiscovery(discover: Discover): Tool {
  const running = new Set<string>();
  return defineTool({
    name: 'run_discovery',
    description:
      'Studies the whole database: undeclared keys, meanings, rules and faults. describe_table, suggest_joins and the ' +
      'catalog then include what it found. It reads every table, so run it only if none has run or the last is stale.',
    input: connectionArguments.extend({ timeout_sec: z.number().positive().max(MAX_SECONDS).optional() }),
    output: summarySchema,
    writesCatalog: true,
    needs: ['rows'],
    async run(args, session, call) {
      const { name } = sourceOf(session, args);
      if (running.has(name)) throw new Error(`A discovery of ${name} is already running. Wait for it to finish.`);
      running.add(name);
      const found = await discover(name, args.timeout_sec, call).finally(() => running.delete(name));
      if (call.signal.aborted) throw new QueryError('stopped', 'The discovery was cancelled.');
      const reached = await reach(session, args);
      const source = { ...reached.source, discovery: found };
      return summaryOf(knowledgeOf({ ...reached, source }, session.policy).discovery as Discovery);
    },
  });
}
