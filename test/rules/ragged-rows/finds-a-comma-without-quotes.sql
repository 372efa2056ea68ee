-- engine: files
-- right: Line 5 has a field too many, and line 8 was cut short. Both are kept, and neither is blamed for its types too.
-- check: found('ragged-rows').map((f) => `${f.evidence.value} ${f.detail.split('.csv')[0]}`).sort().join() === '1 See line 5 of parcels,1 See line 8 of parcels'
-- check: none(found('wrong-type'))
-- check: table('parcels').rows === 7
-- ==== parcels.csv
id,street,weight
1,"Mill Lane
Back door",2.5
2,High Street,1.25
3,Elm Road, Upper Floor,4
4,"Oak Way, West",3
5,Pond Row,7.5
6,Kiln
7,Ash Grove,1
