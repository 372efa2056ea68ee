// What the throwaway servers share: a folder, a port, an unprivileged account, and a process that ends with ours.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const NOBODY = 65534;
const START_MS = 120_000;

/** Database servers refuse to run as root. */
const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
const env = { PATH: process.env.PATH, LC_ALL: 'C' };

/** Hands a file to the account that servers run under. */
export function giveToServer(path) {
  if (account.uid) chownSync(path, account.uid, account.gid);
  return path;
}

export function serverFolder(kind) {
  return giveToServer(mkdtempSync(join(tmpdir(), `dbdiscover-${kind}-`)));
}

export async function freePort() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  await new Promise((resolve) => listener.close(resolve));
  return port;
}

export async function runAsServer(program, args, folder) {
  await promisify(execFile)(program, args, { ...account, env, cwd: folder });
}

/** Starts a server and waits until `probe` succeeds. Gives the function that ends it and removes its folder. */
export async function launch(program, args, { folder, probe, signal, startMs = START_MS }) {
  const logPath = join(folder, 'server.log');
  const log = openSync(logPath, 'a');
  const child = spawn(program, args, { ...account, env, cwd: folder, stdio: ['ignore', log, log] });
  const ended = once(child, 'exit');
  const kill = () => child.kill(signal);
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await ended;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  for (const deadline = Date.now() + startMs; ; await sleep(50)) {
    try {
      await probe();
      return stop;
    } catch (cause) {
      if (child.exitCode === null && Date.now() < deadline) continue;
      const output = readFileSync(logPath, 'utf8');
      await stop();
      throw new Error(`${program} did not start:\n${output}`, { cause });
    }
  }
}

/** Feeds a file to a stock client, for scripts that only it understands. */
export async function runClient(program, args, file) {
  const child = spawn(program, args, { env, stdio: [openSync(file, 'r'), 'ignore', 'pipe'] });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`${program} failed on ${file}:\n${errors}`);
}
