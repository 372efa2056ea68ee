-- engine: files
-- right: A delimiter at the end of a row, an empty row and a quoted line break lose nothing.
-- check: table('shelves').rows === 4
-- ==== shelves.csv
id,aisle,remark
1,A,damp,
2,A,,,

,,
3,B,"two
lines"
4,B,"a ""long"" one, too"
