/** What differs between MariaDB and the versions of MySQL. */
export interface Server {
  product: string;
  isMariadb: boolean;
  /** Indexes can be on expressions, and can be invisible. */
  hasIndexExpressions: boolean;
  hasChecks: boolean;
  hasStatementSamples: boolean;
  /** Binary, and with trailing spaces counted where the server has such a collation. */
  exactCollation: string;
}

/** From VERSION(): `8.0.36-0ubuntu0.22.04.1` or `10.11.6-MariaDB-log`. */
export function serverOf(version: string): Server {
  const [number = ''] = version.split('-');
  const isMariadb = /mariadb/i.test(version);
  const isMysqlFrom = (first: string): boolean =>
    !isMariadb && number.localeCompare(first, 'en', { numeric: true }) >= 0;
  const mysqlCollation = isMysqlFrom('8.0.17') ? 'utf8mb4_0900_bin' : 'utf8mb4_bin';
  return {
    product: `${isMariadb ? 'MariaDB' : 'MySQL'} ${number}`,
    isMariadb,
    hasIndexExpressions: isMysqlFrom('8.0.13'),
    hasChecks: isMariadb || isMysqlFrom('8.0.16'),
    hasStatementSamples: isMysqlFrom('8.0.3'),
    exactCollation: isMariadb ? 'utf8mb4_nopad_bin' : mysqlCollation,
  };
}
