import type { QueryFailure } from '../../../domain/errors.js';
import type { QueryResult } from '../../../domain/value.js';
import type { Statement } from '../../driver.js';

/** What the driver sends to a reader process. */
export type Request = Pick<Statement, 'sql' | 'params' | 'maxRows' | 'maxBytes'>;

export type Reply = { result: QueryResult } | { failure: QueryFailure; message: string };
