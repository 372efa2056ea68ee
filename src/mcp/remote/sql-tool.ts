import { z } from 'zod';
import { StartError } from '../../domain/errors.js';
import { listed } from '../../domain/phrases.js';

export const toolSchema = z.looseObject({
  name: z.string(),
  description: z.string().optional(),
  inputSchema: z
    .looseObject({ properties: z.record(z.string(), z.unknown()).nullish(), required: z.array(z.string()).nullish() })
    .optional(),
});
export type Tool = z.infer<typeof toolSchema>;

export interface SqlTool {
  name: string;
  /** The argument that takes the statement. */
  argument: string;
  description: string;
  /** The database that the tool's name ties it to, on a server with a tool for each. */
  source?: string;
}

/** Tools that take SQL to do something else than run a query. */
const OTHER_JOBS = /(^|[_-])(explain|analy[sz]e|plan|validate|format|write|insert|update|delete|create|ddl|dml)/i;
const PER_SOURCE = /^execute_sql_(?!read_?only$)(.+)$/;

/** The tool that runs SQL on the named database, or on the first. */
export function findSqlTool(tools: Tool[], database: string | undefined): SqlTool {
  const candidates = tools.flatMap((tool) => asSqlTool(tool) ?? []).sort((a, b) => rank(a) - rank(b));
  const [best] = candidates;
  if (!best) {
    const offered = tools.length > 0 ? `It offers ${listed(tools.map((tool) => tool.name))}` : 'It offers no tools';
    throw new StartError(`The MCP server has no tool that needs only an "sql" argument. ${offered}.`);
  }
  const sources = candidates.flatMap((tool) => tool.source ?? []);
  if (database === undefined || sources.length < 2) return best;
  const named = candidates.find((tool) => isSource(tool, database));
  if (named) return named;
  throw new StartError(`The MCP server has no database "${database}". Choose from ${listed(sources, 'or')}.`);
}

/** Whether the server's own name for the tool's database is this one. */
export function isSource(tool: SqlTool, database: string): boolean {
  return tool.source === database.replace(/[^A-Za-z0-9]/g, '_') || tool.description.includes(`'${database}'`);
}

function asSqlTool({ name, description = '', inputSchema }: Tool): SqlTool | undefined {
  const source = PER_SOURCE.exec(name)?.[1];
  const accepted = /sql|query/i.test(name) && !/search/i.test(name) ? ['sql', 'query'] : ['sql'];
  const argument = accepted.find((candidate) => candidate in (inputSchema?.properties ?? {}));
  const needsMore = inputSchema?.required?.some((required) => required !== argument);
  if (!argument || needsMore || (!source && OTHER_JOBS.test(name))) return undefined;
  return { name, argument, description, source };
}

/** A tool that says it only reads comes first: its server's guard then stands behind ours. */
function rank(tool: SqlTool): number {
  if (!tool.source && /read|select/i.test(tool.name)) return 0;
  return /sql|query/i.test(tool.name) ? 1 : 2;
}
