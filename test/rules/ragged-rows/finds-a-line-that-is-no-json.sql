-- engine: files
-- right: Line 3 was cut short, and is no row.
-- check: found('ragged-rows')[0].detail.startsWith('See line 3 of visits.jsonl.')
-- check: table('visits').rows === 3
-- ==== visits.jsonl
{"id": 1, "page": "home"}
{"id": 2, "page": "cart"}
{"id": 3, "pa
{"id": 4}
