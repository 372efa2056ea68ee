// A real ClickHouse engine (chdb) behind as much of ClickHouse's HTTP interface as a client needs.
// Usage: clickhouse-front.mjs <chdb's folder> <data folder> [config file]. Prints its port, and ends with its input.
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';

const [chdb, folder, config] = process.argv.slice(2);
const { Session } = createRequire(import.meta.url)(chdb);
const open = () => new Session(folder, { connectionArgs: config ? [`--config-file=${config}`] : [] });

/** chdb has no accounts. Each of these is a password and the settings of a profile, which the engine then enforces. */
const USERS = {
  default: { password: 'throwaway', profile: [] },
  reader: { password: 'p@ss/word', profile: ['readonly = 1'] },
  limited: { password: 'throwaway', profile: ['max_execution_time = 7', 'readonly = 2'] },
};
const NOT_SETTINGS = ['database', 'query_id'];

const quote = (value) => `'${value.replace(/[\\']/g, '\\$&')}'`;
const received = [];
// The engine stays loaded for as long as one session is open.
const keeper = open();

function userOf(request) {
  const credentials = Buffer.from(request.headers.authorization?.slice('Basic '.length) ?? '', 'base64').toString();
  return Object.entries(USERS).find(([name, { password }]) => credentials === `${name}:${password}`)?.[1];
}

/** Read-only mode cannot be left, so each request has a session of its own. */
async function answer(user, parameters, body) {
  const session = open();
  try {
    if (parameters.has('database')) session.query(`USE \`${parameters.get('database')}\``);
    const settings = [...parameters].filter(([name]) => !NOT_SETTINGS.includes(name));
    for (const setting of user.profile) session.query(`SET ${setting}`);
    for (const [name, value] of settings) session.query(`SET ${name} = ${quote(value)}`);
    const [, sql = body, format = 'JSONCompactEachRow'] = /^(.*)\nFORMAT (\w+)$/s.exec(body) ?? [];
    return (await session.queryAsync(sql, { format })).bytes();
  } finally {
    session.close();
  }
}

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  if (pathname === '/received') return response.end(JSON.stringify(received.splice(0)));
  const body = await text(request);
  const user = userOf(request);
  received.push({ sql: body.slice(0, 200), parameters: Object.fromEntries(searchParams) });
  try {
    if (!user) throw new Error('Code: 516. DB::Exception: Authentication failed. (AUTHENTICATION_FAILED)');
    response.end(await answer(user, searchParams, body));
  } catch (error) {
    response.writeHead(500).end(error.message.replace(/^.*?(?=Code: )/s, ''));
  }
});

server.listen(0, '127.0.0.1', () => console.log(server.address().port));
process.stdin.resume().on('end', () => {
  keeper.close();
  process.exit();
});
