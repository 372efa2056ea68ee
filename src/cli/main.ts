#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { messageOf, StartError } from '../domain/errors.js';
import { VERSION } from '../domain/package-file.js';
import { defineAsk } from './ask.js';
import { defineDiff } from './diff.js';
import { defineDiscover } from './discover.js';
import { EXIT } from './exit.js';
import { defineFind } from './find.js';
import { defineHistory } from './history.js';
import { defineImpact } from './impact.js';
import { defineRules } from './rules.js';
import { defineSearch } from './search.js';
import { defineServe } from './serve.js';
import { warn, withoutPasswords } from './terminal.js';
import { defineTranscript } from './transcript.js';
import { checkUsage } from './usage.js';
import { defineVerify } from './verify.js';

const LOADING_MS = 100;

const COMMANDS = [
  defineDiscover,
  defineSearch,
  defineAsk,
  defineFind,
  defineImpact,
  defineHistory,
  defineDiff,
  defineVerify,
  defineRules,
  defineTranscript,
  defineServe,
];

// Left alone, V8 lets the heap grow to four times what is in use, collects a tiny nursery over and over at the start,
// and takes the other core for inlining that does not pay. Changing a flag slows the loading of Node's own modules, so
// it waits for those.
const RUN_FLAGS = '--heap-growing-percent=25 --semi-space-growth-factor=8 --no-turbo-inlining';
setTimeout(() => setFlagsFromString(RUN_FLAGS), LOADING_MS).unref();

const program = new Command('discover')
  .description('Explains an undocumented database: what is in it, how it joins, what is wrong and what to fix first.')
  .version(VERSION)
  .enablePositionalOptions()
  .helpCommand(true)
  .exitOverride();

for (const define of COMMANDS) define(program);
checkUsage(program);

function fail(error: unknown): void {
  warn(messageOf(error));
  const wantsTrace = !(error instanceof StartError) && program.opts().verbose;
  if (wantsTrace && error instanceof Error) process.stderr.write(`${withoutPasswords(error.stack ?? '')}\n`);
}

// Node would exit with 1, which a weekly job takes for a finished run whose gate tripped.
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit(EXIT.couldNotStart);
});

// A reader such as `head` may close the pipe early. That is no failure of ours, and the files must still be written.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  warn(`Cannot write to standard output: ${error.message}.`);
  process.once('beforeExit', () => process.exit(EXIT.couldNotStart));
});

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already shown its help, its version or its complaint.
  if (!(error instanceof CommanderError)) fail(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.couldNotStart;
}
