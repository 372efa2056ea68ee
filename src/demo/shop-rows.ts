import type { Cell } from '../domain/value.js';
import { Random } from './random.js';

type Row = Record<string, Cell>;
interface Product extends Row {
  id: number;
  price: number;
}

const CUSTOMERS = 800;
const ORDERS = 2400;
const HOUR_MS = 3_600_000;
const OPENING = Date.UTC(2024, 0, 1);
const HOURS_OPEN = 2 * 365 * 24;
const FREE_SHIPPING_FROM = 150;

/** By category: each article with its usual price and weight. */
const RANGE: Record<string, [string, number, number][]> = {
  Camping: [
    ['Tent', 240, 2.6],
    ['Sleeping Bag', 130, 1.3],
    ['Sleeping Mat', 60, 0.7],
    ['Hammock', 45, 0.6],
  ],
  Clothing: [
    ['Rain Jacket', 150, 0.5],
    ['Fleece', 65, 0.4],
    ['Trousers', 80, 0.4],
    ['Base Layer', 40, 0.2],
  ],
  Footwear: [
    ['Boots', 170, 1.4],
    ['Trail Shoes', 110, 0.7],
    ['Sandals', 55, 0.5],
    ['Gaiters', 30, 0.2],
  ],
  Cooking: [
    ['Stove', 70, 0.4],
    ['Pot Set', 45, 0.6],
    ['Flask', 25, 0.4],
    ['Water Filter', 50, 0.2],
  ],
  Packs: [
    ['Daypack', 70, 0.8],
    ['Rucksack', 180, 1.9],
    ['Dry Bag', 20, 0.2],
    ['Hip Pack', 30, 0.3],
  ],
};
const LINES = ['Ridge', 'Fjord', 'Tundra', 'Canyon', 'Summit', 'Meadow'];
const CITIES: Record<string, string[]> = {
  Germany: ['Berlin', 'Munich', 'Hamburg', 'Cologne', 'Leipzig', 'Freiburg', 'Dresden', 'Bremen'],
  France: ['Paris', 'Lyon', 'Grenoble', 'Nantes', 'Toulouse', 'Annecy'],
  Netherlands: ['Amsterdam', 'Utrecht', 'Rotterdam', 'Groningen'],
  Austria: ['Vienna', 'Innsbruck', 'Graz', 'Salzburg'],
  Sweden: ['Stockholm', 'Gothenburg', 'Uppsala', 'Kiruna'],
};
const FIRST_NAMES = 'Ada Ben Clara Emil Freja Hugo Ida Jonas Lea Mats Nora Omar Pia Ravi Sofia Tom Vera Yusuf'.split(
  ' ',
);
const NAME_STARTS = 'Ash Berg Birk Eich Falk Hol Lind Nord Ros Stein Wald West'.split(' ');
const NAME_ENDS = 'by dal feld gren holm ley mann ton'.split(' ');

function at(hours: number): string {
  return new Date(OPENING + hours * HOUR_MS).toISOString().slice(0, 19).replace('T', ' ');
}

function cents(amount: number): number {
  return Math.round(amount * 100) / 100;
}

function makeProducts(random: Random): Product[] {
  const articles = Object.values(RANGE).flatMap((range, category) => range.map((article) => ({ category, article })));
  const models = LINES.flatMap((line) => articles.map((entry) => ({ line, ...entry })));
  return models.map(({ line, category, article: [name, price, weight] }, index) => ({
    id: index + 1,
    category_id: category + 1,
    sku: `OD-${1001 + index}`,
    name: `${line} ${name}`,
    price: cents(Math.round(price * (0.7 + 0.7 * random.next())) - 0.05),
    weight_kg: cents(weight * (0.8 + 0.4 * random.next())),
    stock: random.between(0, 90),
  }));
}

function makeCustomer(random: Random, id: number): Row {
  const [first, last] = [random.pick(FIRST_NAMES), random.pick(NAME_STARTS) + random.pick(NAME_ENDS)];
  const [country, cities] = random.favour(Object.entries(CITIES));
  return {
    id,
    first_name: first,
    last_name: last,
    email: `${first}.${last}${id}@example.com`.toLowerCase(),
    city: random.favour(cities),
    country,
    newsletter: Number(random.chance(0.4)),
    created_at: at(((id - 2 + random.next()) / CUSTOMERS) * HOURS_OPEN * 0.9),
  };
}

function statusOf(random: Random, hoursAgo: number): string {
  if (random.chance(0.04)) return 'cancelled';
  if (hoursAgo < 72) return 'pending';
  if (hoursAgo < 200) return 'paid';
  return hoursAgo < 500 ? 'shipped' : 'delivered';
}

type Sales = Record<'orders' | 'order_items' | 'payments' | 'reviews', Row[]>;

function addOrder(random: Random, id: number, products: Product[], sales: Sales): void {
  const hour = ((id + random.next()) / ORDERS) * HOURS_OPEN;
  const customer_id = random.between(1, Math.min(CUSTOMERS, Math.ceil((id / ORDERS / 0.9) * CUSTOMERS)));
  const status = statusOf(random, HOURS_OPEN - hour);
  const bought = new Set(Array.from({ length: random.between(1, 4) }, () => random.favour(products)));
  let subtotal = 0;
  for (const { id: product_id, price } of bought) {
    const quantity = random.favour([1, 2, 3]);
    subtotal = cents(subtotal + quantity * price);
    sales.order_items.push({ order_id: id, product_id, quantity, unit_price: price });
    const isFirstReview = !sales.reviews.some(
      (row) => row.product_id === product_id && row.customer_id === customer_id,
    );
    if (status === 'delivered' && random.chance(0.15) && isFirstReview) {
      sales.reviews.push({
        product_id,
        customer_id,
        rating: random.favour([5, 4, 3, 2, 1]),
        reviewed_on: at(hour + 400).slice(0, 10),
      });
    }
  }

  const shipping_fee = subtotal >= FREE_SHIPPING_FROM ? 0 : 5.9;
  const total = cents(subtotal + shipping_fee);
  const shipped = hour + 12 + 60 * random.next();
  const shipped_at = status === 'shipped' || status === 'delivered' ? at(shipped) : null;
  const delivered_at = status === 'delivered' ? at(shipped + 24 + 96 * random.next()) : null;
  sales.orders.push({
    id,
    customer_id,
    status,
    ordered_at: at(hour),
    shipped_at,
    delivered_at,
    subtotal,
    shipping_fee,
    total,
  });
  if (status === 'pending' || status === 'cancelled') return;
  sales.payments.push({
    order_id: id,
    method: random.favour(['card', 'wallet', 'transfer']),
    amount: total,
    reference: `PAY-${random.between(10_000, 99_999)}-${id}`,
    paid_at: at(hour + random.next()),
    imported_at: at((Math.floor(hour / 24) + 2) * 24),
  });
}

/** The shop's rows by table, all of them sound. */
export function shopRows(): Record<string, Row[]> {
  const random = new Random(20_240_101);
  const categories = Object.keys(RANGE).map((name) => ({ name }));
  const products = makeProducts(random);
  const customers = Array.from({ length: CUSTOMERS }, (_, index) => makeCustomer(random, index + 1));
  const sales: Sales = { orders: [], order_items: [], payments: [], reviews: [] };
  for (let id = 1; id <= ORDERS; id++) addOrder(random, id, products, sales);
  return { categories, products, customers, ...sales };
}
