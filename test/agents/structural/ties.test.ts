import { describe, expect, it } from 'vitest';
import { linksOf, pick, table } from './tables.js';

describe('ties between rows of one table', () => {
  const script = (parent: string, tie: string, columns: string[]) =>
    table(`${parent} (id int, label text)`, 60, (n) => [n, `Row ${n}`]) +
    table('zones (id int)', 90) +
    table(`${tie} (id int, ${columns.map((name) => `${name} int`)})`, 45, (n) => [
      n,
      ...columns.map((_, at) => pick(n * (at + 3), 20 + 15 * at)),
    ]);

  it.each([
    ['topics', 'topic_closure', 'ancestor_id', 'descendant_id'],
    ['work_items', 'work_item_tree', 'child_id', 'parent_id'],
    ['wallets', 'wallet_transfers', 'from_id', 'to_id'],
    ['nodes', 'edges', 'source_id', 'target_id'],
    ['users', 'follows', 'followee_id', 'follower_id'],
    ['users', 'friends', 'friend_id', 'user_id'],
    ['users', 'followers', 'follower_id', 'user_id'],
  ])('%s is at both ends of %s', async (parent, tie, ...ends) => {
    expect(await linksOf(script(parent, tie, ends))).toEqual(ends.map((end) => `${tie}.${end} > ${parent}.id`));
  });

  it('are not assumed where another column has the table', async () => {
    expect(await linksOf(script('parcels', 'parcel_moves', ['from_id', 'to_id', 'parcel_id']))).toEqual([
      'parcel_moves.parcel_id > parcels.id',
    ]);
  });
});
