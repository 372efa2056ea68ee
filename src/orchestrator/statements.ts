import type { Discovery } from '../domain/discovery.js';

/** The fields of a result, at any depth, that hold a whole query. */
const QUERY_FIELDS = new Set(['sql', 'rowsSql']);

function rewritten(value: unknown, rewrite: (sql: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => rewritten(item, rewrite));
  if (typeof value !== 'object' || value === null) return value;
  const fields = Object.entries(value).map(([key, field]) => {
    const isQuery = QUERY_FIELDS.has(key) && typeof field === 'string';
    return [key, isQuery ? rewrite(field) : rewritten(field, rewrite)];
  });
  return Object.fromEntries(fields);
}

/** The result with each of its queries rewritten. Its tables hold none, and are most of it. */
export function withQueries(discovery: Discovery, rewrite: ((sql: string) => string) | undefined): Discovery {
  if (!rewrite) return discovery;
  return { ...(rewritten({ ...discovery, tables: [] }, rewrite) as Discovery), tables: discovery.tables };
}
