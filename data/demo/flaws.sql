-- What years of use did to the shop.

-- A fortnight's payment file was imported a second time.
INSERT INTO payments (order_id, method, amount, reference, paid_at, imported_at)
SELECT order_id, method, amount, reference, paid_at, datetime(imported_at, '+9 days') FROM payments WHERE id BETWEEN 1201 AND 1260;

-- Customers were deleted by hand, and their orders stayed.
DELETE FROM reviews WHERE customer_id IN (41, 177, 302, 415);
DELETE FROM customers WHERE id IN (41, 177, 302, 415);

-- A form that checked nothing.
UPDATE customers SET email = replace(email, '@', ' at ') WHERE id % 131 = 7;
UPDATE customers SET city = 'N/A' WHERE id % 67 = 5;
UPDATE customers SET country = 'germany ' WHERE country = 'Germany' AND id % 29 = 3;

-- Weights entered in grams.
UPDATE products SET weight_kg = weight_kg * 1000 WHERE id IN (14, 71);

-- A warehouse clock that was a week behind, and totals corrected by hand.
UPDATE orders SET shipped_at = datetime(ordered_at, '-5 days') WHERE status = 'delivered' AND id BETWEEN 900 AND 908;
UPDATE orders SET total = round(total - 10, 2) WHERE id IN (333, 1204, 1777, 2100);
