import type { Command, Option } from 'commander';
import { StartError } from '../domain/errors.js';
import { didYouMean } from '../domain/suggestion.js';
import { warn } from './terminal.js';

/** An empty name turns off the model that the settings name. */
const MAY_BE_EMPTY = ['--model'];

function seeHelp(command: Command): string {
  return ` See ${command.parent ? `${command.parent.name()} ` : ''}${command.name()} --help.`;
}

function typedOptions(command: Command): Option[] {
  return command.options.filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
}

/** Commander would take them for a discovery's flags, and drop them without a word. */
function assertNoFlagsBefore(program: Command, command: Command): void {
  const [early] = typedOptions(program);
  if (early) throw new StartError(`Put "${command.name()}" first, and its flags after it.${seeHelp(command)}`);
}

/** An unset variable in a script leaves a flag with an empty value, or with the next flag for its value. */
function assertValues(command: Command): void {
  const flags: unknown[] = command.options.flatMap(({ long, short }) => [long, short]).filter(Boolean);
  for (const option of typedOptions(command)) {
    const name = option.long ?? '';
    const values: unknown[] = [command.getOptionValue(option.attributeName())].flat();
    const isEmpty = (values.length === 0 || values.includes('')) && !MAY_BE_EMPTY.includes(name);
    if (isEmpty || values.some((value) => flags.includes(value)))
      throw new StartError(`${name} has no value. If it comes from a variable, check that it is set.`);
  }
}

/** A stray word may be a target without its flag, and hold a password, so only a plain word is repeated. */
function strayWordProblem(command: Command, word: string): string {
  if (command.parent) return `Too many arguments. Put quotes around one that has spaces.${seeHelp(command)}`;
  const isPlain = /^[a-z-]+$/.test(word);
  const hint = isPlain ? didYouMean(word, [...command.commands.map((one) => one.name()), 'help']) : '';
  if (!hint && (command.opts().database || command.opts().demo))
    return 'An argument belongs to no flag. Repeat a flag for each of its values, and put quotes around a glob.';
  if (isPlain) return `There is no command "${word}".${hint || seeHelp(command)}`;
  return `Put --database before the address or the file.${seeHelp(command)}`;
}

function assertNoStrayWords(command: Command): void {
  const expected = command.registeredArguments;
  const stray = expected.at(-1)?.variadic ? undefined : command.args[expected.length];
  if (stray !== undefined) throw new StartError(strayWordProblem(command, stray));
}

function tellUsageError(command: Command, message: string): void {
  const problem = message.trim().replace(/^error: /, '');
  warn(/did you mean/i.test(problem) ? problem : problem.replace(/\.?$/, '.') + seeHelp(command));
}

/** Has the program and its commands refuse, in one line, whatever was typed and would not be used as meant. */
export function checkUsage(program: Command): void {
  for (const command of [program, ...program.commands]) {
    command.allowExcessArguments().configureOutput({ outputError: (message) => tellUsageError(command, message) });
  }
  program.hook('preAction', (_, command) => {
    if (command !== program) assertNoFlagsBefore(program, command);
    assertValues(command);
    assertNoStrayWords(command);
  });
}
