import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseServerUrl } from '../../../../src/database/engines/common/server-url.js';
import { engineFor } from '../../../../src/database/engines/index.js';

describe('a server URL', () => {
  it.each(['p@ss/w#rd', 'a?b', '12/34', '100%', 'a:b', '@@', 'x#', '/', 'a b', 'a&b=c', '1?a=b'])(
    'takes the password %s as it is',
    (password) => {
      const url = parseServerUrl(`postgres://ann:${password}@db.example:6432/shop?sslmode=require`);
      expect(url).toMatchObject({ user: 'ann', password, host: 'db.example', port: '6432', database: 'shop' });
      expect(url.parameters.get('sslmode')).toBe('require');
    },
  );

  it('reads back any password that was encoded', () => {
    const readsBack = (password: string) =>
      parseServerUrl(`mysql://ann:${encodeURIComponent(password)}@db/shop`).password === password;
    fc.assert(fc.property(fc.string({ minLength: 1, unit: 'grapheme' }), readsBack), { seed: 1 });
  });

  it('leaves an @ in a parameter alone', () => {
    const url = parseServerUrl('jdbc:postgresql://db:5432/shop?user=ann@server&password=p@ss');
    expect([url.host, url.user, url.parameters.get('user'), url.parameters.get('password')]).toEqual([
      'db',
      undefined,
      'ann@server',
      'p@ss',
    ]);
  });

  it('reads IPv6, an encoded socket folder, and the first of several hosts', () => {
    expect(parseServerUrl('postgres://[::1]:5433/shop')).toMatchObject({ host: '::1', port: '5433' });
    expect(parseServerUrl('postgres://%2Fvar%2Frun/shop').host).toBe('/var/run');
    expect(parseServerUrl('postgres://a:1,b:2/shop')).toMatchObject({ host: 'a', port: '1', database: 'shop' });
  });

  it('says how to write what it cannot read, and does not repeat it', () => {
    const parse = () => parseServerUrl('postgres://ann:hunter2/shop');
    expect(parse).toThrow(/write @ as %40/);
    expect(parse).not.toThrow(/hunter2/);
  });
});

describe('the engine of an address', () => {
  it.each([
    ['postgresql+psycopg2://db/shop', 'postgres'],
    ['jdbc:postgresql://db/shop', 'postgres'],
    ['host=db dbname=shop', 'postgres'],
    ['mysql+pymysql://db/shop', 'mysql'],
    ['jdbc:mariadb://db/shop', 'mysql'],
    ['sqlite:///shop.db', 'sqlite'],
    ['C:\\data\\shop.db', 'sqlite'],
    ['backups/shop@2024.db', 'sqlite'],
  ])('%s is %s', (address, name) => {
    expect(engineFor(address).name).toBe(name);
  });

  it.each(['oracle://ann:hunter2@db/shop', 'ann:hunter2@db/shop'])(
    '%s is of no known kind, and is not shown',
    (address) => {
      expect(() => engineFor(address)).toThrow(/no known kind/);
      expect(() => engineFor(address)).not.toThrow(/hunter2/);
    },
  );
});
