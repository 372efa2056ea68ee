import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  endsWith,
  is,
  isExactly,
  isTableOfPeople,
  pluralOf,
  startsWith,
  termsOf,
  without,
  wordList,
} from '../../src/names/index.js';
import { CONCEPTS, joinThemes } from '../../src/names/vocabulary.js';

describe('a concept', () => {
  test.each(['due_on', 'DUE_DT', 'DueDate', 'duedate', 'fecha_limite', 'fecha_límite', 'faellig_am', 'deadlines'])(
    '%s is a deadline',
    (name) => expect(is(name, 'deadline')).toBe(true),
  );

  test.each(['residue', 'credit_limit', 'created_at', '', '___', '尺寸', 'constructor'])('%j is no deadline', (name) =>
    expect(is(name, 'deadline')).toBe(false),
  );

  test('is found by its place in a name', () => {
    const places = (name: string) => [startsWith, endsWith, isExactly].map((ask) => ask(name, 'person'));
    expect(places('CUST_TYPE')).toEqual([true, false, false]);
    expect(places('former_employees')).toEqual([false, true, false]);
    expect(places('Kunden')).toEqual([true, true, true]);
  });

  test('can be taken out of a name', () => {
    expect(without('SHIP_DT', 'dated')).toEqual(['ship']);
  });

  test('is recognised in each of its own terms', () => {
    const missed = [...CONCEPTS].flatMap(([concept, terms]) => terms.filter((term) => !isExactly(term, concept)));
    expect(missed).toEqual([]);
  });

  test('that does not exist is an error', () => {
    expect(() => is('due_on', 'dedline')).toThrow('no concept "dedline"');
    expect(() => wordList('dedline')).toThrow('no list "dedline"');
  });
});

test.each([
  ['tbl_Kunden', true],
  ['CUST_MSTR', true],
  ['user_profiles', true],
  ['people', true],
  ['empleados', true],
  ['customer_orders', false],
  ['profiles', false],
])('%s is a table of people: %s', (name, expected) => expect(isTableOfPeople(name)).toBe(expected));

// Every word of a concept is also a piece that run-together names are cut into.
test.each(
  `template passage postage coverage storage message package percentage mileage average usage dosage manager
   password passport database keyword update catalog candidate residue placeholder forward refused reports linkage
   lineage ownership transport effort contains discord generate shopper salons`.split(/\s+/),
)('%s is not cut into other words', (word) => expect(termsOf(word)).toHaveLength(1));

test.each(['maxage', 'customerage', 'periodend', 'transdate', 'empdob', 'geburtsort'])('%s is two words', (word) =>
  expect(termsOf(word)).toHaveLength(2),
);

test.each([
  ['PurchaseOrderHeader', 'purchase orders'],
  ['Kunden', 'customers'],
  ['orderitems', 'order items'],
  ['workshops', 'workshops'],
  ['player_stats', 'player stats'],
  ['cats', 'cats'],
  ['shops_shop', 'shops'],
  ['tenancy_tenant', 'tenants'],
  ['contract_contractors', 'contract contractors'],
  ['role_history', 'role_history rows'],
  ['sales_2019', 'sales_2019 rows'],
  ['Fahrzeug', 'Fahrzeug rows'],
  ['ZMARAS', 'ZMARAS rows'],
])('the rows of %s are %s', (name, plural) => expect(pluralOf({ name })).toBe(plural));

describe('the files of the vocabulary', () => {
  test("include one another's lists", () => {
    const joined = joinThemes({ 'a.json': { pet: '@dog, cat' }, 'b.json': { dog: ['pug', 'cat'] } });
    expect(joined.get('pet')).toEqual(['pug', 'cat']);
  });

  test.each([
    [{ 'a.json': { pet: 'cat' }, 'b.json': { pet: 'dog' } }, '"pet" twice, the second time in b.json'],
    [{ 'a.json': { pet: '@dog' } }, 'no "dog", which "pet" includes'],
    [{ 'a.json': { pet: '@dog', dog: '@pet' } }, '"pet" includes itself'],
  ])('refuse %j', (files, message) => expect(() => joinThemes(files)).toThrow(message));

  test('are all known to the compiler', () => {
    const themes = readFileSync('src/names/themes.ts', 'utf8');
    const files = ['concepts', 'lists'].flatMap((folder) =>
      readdirSync(`data/vocabulary/${folder}`).map((file) => `${folder}/${file}`),
    );
    expect(files.filter((file) => !themes.includes(file))).toEqual([]);
  });
});

test.each(['geburtsort', 'birth_place'])('%s is a birthplace', (name) => expect(is(name, 'birthplace')).toBe(true));
