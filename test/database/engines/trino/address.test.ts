import { expect, it } from 'vitest';
import { engineFor } from '../../../../src/database/engines/index.js';
import { parseAddress } from '../../../../src/database/engines/trino/address.js';
import { describeType, typeForJson } from '../../../../src/database/engines/trino/types.js';

const verified = expect.objectContaining({ rejectUnauthorized: true, verifyHost: true });

it.each([
  ['trino://ana@lake:8081/Hive/Sales', {}, { user: 'ana', port: 8081, tls: false, catalog: 'hive', schema: 'sales' }],
  ['trino://lake/hive/', {}, { user: 'dbdiscover', port: 8080, tls: false, catalog: 'hive', schema: undefined }],
  ['trino://ana:p@ss/word@lake/hive', {}, { password: 'p@ss/word', port: 443, tls: verified }],
  ['trino://ana@[::1]:8443/hive', {}, { host: '::1', tls: verified }],
  ['trino://ana@lake:8000/hive', { TRINO_PASSWORD: 'x' }, { password: 'x', tls: verified }],
  ['trino://lake/hive', { TRINO_TOKEN: 'a.b.c\r\n' }, { user: undefined, token: 'a.b.c', tls: verified }],
  ['trino://lake/hive?access_token=t', { TRINO_PASSWORD: 'x' }, { token: 't', password: undefined }],
  ['jdbc:trino://lake:9/hive?user=ana&SSL=true&clientTags=a,b', {}, { user: 'ana', tls: verified, clientTags: 'a,b' }],
  ['jdbc:trino://lake:9/hive?SSL=true&SSLVerification=NONE', {}, { tls: { rejectUnauthorized: false } }],
  ['trino://lake:443/hive?ssl=false', {}, { tls: false }],
])('reads %s', (text, env, expected) => {
  expect(engineFor(text).name).toBe('trino');
  expect(parseAddress(text, env)).toMatchObject(expected);
});

it.each([
  ['trino://ana:hunter2@lake/hive?ssl=false', /only over TLS/],
  ['trino://lake/hive?accessToken=hunter2&sslmode=disable', /only over TLS/],
  ['trino://ana:hunter2@lake/hive?sslmode=prefer', /cannot be "prefer"/],
  ['trino://ana:hunter2@lake/hive?accessToken=t', /not both/],
  ['trino://lake/hive?password=hunter2', /needs its user/],
  ['trino://lake/hive?accessToken=hunter2%0Ax', /no token has/],
  ['trino://lake/hive?SSLVerification=some', /FULL, CA or NONE/],
  ['trino://lake/hive/sales/orders', /--include/],
])('refuses %s, and quotes no secret', (text, message) => {
  expect(() => parseAddress(text, {})).toThrow(message);
  expect(() => parseAddress(text, {})).not.toThrow('hunter2');
});

it.each([
  ['array(uuid)', 'array(varchar)'],
  ['map(date, decimal(10, 2))', 'map(varchar, decimal(10, 2))'],
  ['row(order timestamp(6) with time zone, unit price double)', 'row("order" varchar, "unit price" double)'],
  ['row("a, ""b" array(row(uuid uuid)), "c" integer)', 'row("a, ""b" array(row("uuid" varchar)), "c" integer)'],
  ['row(integer, time(3) with time zone)', 'row(integer, varchar)'],
])('can cast %s to JSON', (type, cast) => expect(typeForJson(type)).toBe(cast));

it.each(['HyperLogLog', 'array(varbinary)', 'row(shape Geometry)'])('leaves a column of %s unread', (type) => {
  expect(describeType(type).unreadable).toContain(type);
});
