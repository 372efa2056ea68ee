-- engine: files
-- right: Two different lockers have the id 7. A file can declare no key, so nothing is said of one, or of the sound file.
-- check: found('missing-primary-key').map((f) => `${f.table} ${f.evidence.value}`).join() === 'lockers 1'
-- check: !/constraint|declare|primary key/i.test(found('missing-primary-key').map((f) => f.title + f.impact + f.advice).join())
-- check: found('missing-primary-key')[0].remedy === undefined
-- ==== halls.csv
id,name
1,North
2,South
-- ==== lockers.csv
id,label
1,L3
2,L6
3,L9
4,L12
5,L15
6,L18
7,L21
8,L24
9,L27
10,L30
11,L33
12,L36
13,L39
14,L42
15,L45
16,L48
17,L51
18,L54
19,L57
20,L60
21,L63
22,L66
23,L69
24,L72
25,L75
26,L78
27,L81
28,L84
29,L87
30,L90
31,L93
32,L96
33,L99
34,L102
35,L105
36,L108
37,L111
38,L114
39,L117
40,L120
7,spare
