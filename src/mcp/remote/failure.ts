import { QueryError, type QueryFailure } from '../../domain/errors.js';

/** Servers pass on only a message, so its words have to tell the kind. The first match counts. */
const KINDS: [QueryFailure, RegExp][] = [
  ['denied', /permission (was )?denied|(command|access) denied|not enough privileges/i],
  ['timeout', /timed out|statement timeout|timeout exceeded|(max_statement_time|execution time) exceeded/i],
  [
    'disconnected',
    /lost connection|gone away|connection (was )?(terminated|closed|lost|refused)|ECONN(RESET|REFUSED)/i,
  ],
  ['refused', /read-?only|disallowed|(query|statement|operation)s? (is |are )?not (allowed|permitted)|only select/i],
  ['refused', /parsing failed|error validating query|dangerous|blocked by/i],
];

/** The error for a failure that the other server reported. */
export function remoteFailure(message: string): QueryError {
  const line = message.replace(/^Error: /, '').replace(/\s+/g, ' ');
  const failure = KINDS.find(([, words]) => words.test(line))?.[0] ?? 'failed';
  return new QueryError(failure, failure === 'refused' ? `The MCP server refused the statement: ${line}` : line);
}
