/** What differs between MariaDB and the versions of MySQL. */
export interface Server {
  product: string;
  isMariadb: boolean;
  /** Indexes can be on expressions, and can be invisible. */
  hasIndexExpressions: boolean;
  /** MariaDB's name for an invisible index. */
  hasIgnoredIndexes: boolean;
  hasChecks: boolean;
  /** information_schema may answer from a cache that is a day old. */
  cachesStatistics: boolean;
  hasStatementSamples: boolean;
  /** Binary, and with trailing spaces counted where the server has such a collation. */
  exactCollation: string;
}

/** From VERSION(): `8.0.36-0ubuntu0.22.04.1` or `10.11.6-MariaDB-log`. */
export function serverOf(version: string): Server {
  const [number = ''] = version.split('-');
  const isMariadb = /mariadb/i.test(version);
  const isFrom = (first: string): boolean => number.localeCompare(first, 'en', { numeric: true }) >= 0;
  const isMysqlFrom = (first: string): boolean => !isMariadb && isFrom(first);
  const mysqlCollation = isMysqlFrom('8.0.17') ? 'utf8mb4_0900_bin' : 'utf8mb4_bin';
  return {
    product: `${isMariadb ? 'MariaDB' : 'MySQL'} ${number}`,
    isMariadb,
    hasIndexExpressions: isMysqlFrom('8.0.13'),
    hasIgnoredIndexes: isMariadb && isFrom('10.6'),
    cachesStatistics: isMysqlFrom('8.0.3'),
    hasChecks: isMariadb || isMysqlFrom('8.0.16'),
    hasStatementSamples: isMysqlFrom('8.0.3'),
    exactCollation: isMariadb ? 'utf8mb4_nopad_bin' : mysqlCollation,
  };
}
