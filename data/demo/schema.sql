-- An outdoor shop that grew without a plan: the oldest tables declare their keys, the later ones do not.
CREATE TABLE categories (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
CREATE TABLE products (
  id INTEGER PRIMARY KEY, category_id INTEGER NOT NULL REFERENCES categories (id), sku TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL, price DECIMAL(10,2) NOT NULL, weight_kg REAL, stock INTEGER NOT NULL
);
CREATE TABLE customers (
  id INTEGER PRIMARY KEY, first_name TEXT NOT NULL, last_name TEXT NOT NULL, email TEXT NOT NULL, city TEXT,
  country TEXT NOT NULL, newsletter BOOLEAN NOT NULL, created_at DATETIME NOT NULL
);
CREATE TABLE orders (
  id INTEGER PRIMARY KEY, customer_id INTEGER NOT NULL, status TEXT NOT NULL, ordered_at DATETIME NOT NULL,
  shipped_at DATETIME, delivered_at DATETIME,
  subtotal DECIMAL(10,2) NOT NULL, shipping_fee DECIMAL(10,2) NOT NULL, total DECIMAL(10,2) NOT NULL
);
CREATE TABLE order_items (
  id INTEGER PRIMARY KEY, order_id INTEGER NOT NULL REFERENCES orders (id), product_id INTEGER NOT NULL,
  quantity INTEGER NOT NULL, unit_price DECIMAL(10,2) NOT NULL
);
CREATE TABLE payments (
  id INTEGER PRIMARY KEY, order_id INTEGER NOT NULL, method TEXT NOT NULL, amount DECIMAL(10,2) NOT NULL,
  reference TEXT NOT NULL, paid_at DATETIME NOT NULL, imported_at DATETIME NOT NULL
);
CREATE TABLE reviews (product_id INTEGER, customer_id INTEGER, rating INTEGER, reviewed_on DATE);
CREATE TABLE gift_cards (id INTEGER PRIMARY KEY, code TEXT, balance DECIMAL(10,2));

CREATE INDEX order_items_order ON order_items (order_id);
CREATE INDEX order_items_order_product ON order_items (order_id, product_id);
