import type { Agent } from '../agents/agent.js';
import { type ContextParts, NO_TABLE, ProbeContext } from '../agents/context.js';
import { Measurements, type SharedAnswers } from '../agents/measurements.js';
import { Notebook } from '../agents/notebook.js';
import { UNRESTRICTED } from '../database/policy/policy.js';
import type { Author } from '../domain/entry.js';
import type { Round } from '../domain/round.js';
import { ToolClient } from '../mcp/client.js';
import { describeSchema } from '../mcp/tools/describe-schema.js';
import { probeTools } from '../mcp/tools/probe-tools.js';
import { type Run, sessionFor } from './run.js';

/** An agent's place in a run: its own MCP connection, over which its probes work. */
export class Seat {
  private constructor(
    readonly agent: Agent,
    private readonly client: ToolClient,
    private readonly author: Author,
    private parts: ContextParts,
  ) {}

  static async take(run: Run, agent: Agent, shared: SharedAnswers): Promise<Seat> {
    const author = { agent: agent.name, round: 1, measured: true };
    const policy = run.job.schemaOnly ? { values: 'schema-only' as const } : UNRESTRICTED;
    const client = await ToolClient.connect(sessionFor(run, author, policy), probeTools);
    const { dialect, ddl, lexicon } = run.database.connection.engine;
    const { values, schemaOnly, exact, views, scope, settings } = run.job;
    return new Seat(agent, client, author, {
      agent: agent.name,
      structure: await client.call(describeSchema, {}),
      engine: { dialect, ddl, lexicon },
      options: { values, schemaOnly, exact, views, scope, settings },
      data: new Measurements(client, dialect, values, shared),
      catalog: new Notebook(client, agent.name),
    });
  }

  /** Runs the agent's probes of this round side by side. One that fails is listed as skipped. */
  async probe(round: Round): Promise<void> {
    this.enter(round);
    const probes = this.agent.probes.filter((probe) => probe.round === round);
    await Promise.all(probes.map((probe) => this.work(probe.name, (context) => probe.run(context))));
  }

  /** Does some work as this agent in the current round, and writes what it recorded to the catalog. */
  async work(task: string, work: (context: ProbeContext) => Promise<void>): Promise<void> {
    const context = new ProbeContext(this.parts, task);
    await context.attempt(NO_TABLE, () => work(context));
    await context.catalog.flush();
  }

  /** From here on the agent sees the rounds before this one, and writes in it. */
  enter(round: number): void {
    this.author.round = round;
    this.parts = { ...this.parts, catalog: new Notebook(this.client, this.agent.name) };
  }

  leave(): Promise<void> {
    return this.client.close();
  }
}
