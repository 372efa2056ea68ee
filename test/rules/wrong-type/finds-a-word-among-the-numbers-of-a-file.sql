-- engine: files
-- right: The fee in line 4 is no number, and the day in line 7 is in no calendar. The columns keep their types.
-- check: found('wrong-type').map((f) => `${f.columns} ${f.detail.split(' of')[0]}`).sort().join() === 'fee See line 4,paid_on See line 7'
-- check: table('fees').columns.map((c) => c.family).join() === 'integer,decimal,date'
-- check: !JSON.stringify(found('wrong-type')).includes('waived')
-- ==== fees.csv
id;fee;paid_on
1;12,50;03.01.2024
2;1.200,00;14.01.2024
3;waived;20.01.2024
4;8,00;02.02.2024
5;9,95;11.02.2024
6;14,00;30.02.2024
