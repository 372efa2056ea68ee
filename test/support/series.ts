/** A FROM item with the numbers 1 to `count` in the column `i`, in SQL that SQLite, PostgreSQL and MariaDB all take. */
export function series(count: number) {
  const digits = `(${Array.from({ length: 10 }, (_, digit) => `SELECT ${digit} AS d`).join(' UNION ALL ')})`;
  const places = Array.from({ length: String(count - 1).length }, (_, place) => place);
  const number = places.map((place) => `${10 ** place} * p${place}.d`).join(' + ');
  const from = places.map((place) => `${digits} AS p${place}`).join(' CROSS JOIN ');
  return `(SELECT 1 + ${number} AS i FROM ${from} WHERE ${number} < ${count} ORDER BY 1 LIMIT ${count}) AS series`;
}
