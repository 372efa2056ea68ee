-- engine: files
-- right: Most rows leave out their empty remark. That is a question, and no fault.
-- check: found('ragged-rows').map((f) => f.certainty).join() === 'unsure'
-- ==== shelves.csv
id,aisle,remark
1,A,damp
2,A
3,B
4,B
5,C
6,C
7,D,high
