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
import { defineSearch } from './search.js';
import { defineServe } from './serve.js';
import { tell } from './terminal.js';
import { defineTranscript } from './transcript.js';
import { defineVerify } from './verify.js';

const SMALL_RUN_MS = 1500;

const COMMANDS = [
  defineDiscover,
  defineSearch,
  defineAsk,
  defineFind,
  defineHistory,
  defineDiff,
  defineVerify,
  defineTranscript,
  defineServe,
];

/** A mistyped flag may have an address attached, and the address a password. */
function withoutPasswords(message: string): string {
  return message.replace(/(:\/\/[^:/\s]*:).*@/g, '$1***@').replace(/\b(password|pwd)=[^;&']*/gi, '$1=***');
}

function tellUsageError(message: string): void {
  const hint = /did you mean/i.test(message) ? '' : ' See discover --help.';
  tell(`discover: ${withoutPasswords(message.trim().replace(/^error: /, '')).replace(/([^.)])$/, '$1.')}${hint}`);
}

// Left alone, V8 lets the heap grow to four times what is in use. Changing a flag slows the loading of Node's own
// modules, so it waits until the run has proved to be no small one.
setTimeout(() => setFlagsFromString('--heap-growing-percent=30'), SMALL_RUN_MS).unref();

const program = new Command('discover')
  .description('Explains an undocumented database: what is in it, how it joins, what is wrong and what to fix first.')
  .version(VERSION)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: tellUsageError });

for (const define of COMMANDS) define(program);

// A reader such as `head` may close the pipe early, which is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.couldNotStart;
  } else {
    tell(`discover: ${withoutPasswords(messageOf(error))}`);
    const wantsTrace = !(error instanceof StartError) && program.opts().verbose;
    if (wantsTrace && error instanceof Error) process.stderr.write(`${withoutPasswords(error.stack ?? '')}\n`);
    process.exitCode = EXIT.couldNotStart;
  }
}
