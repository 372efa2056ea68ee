import type { Command } from 'commander';
import { catalogOption, configOption, positiveInteger } from './flags.js';
import type { SearchFlags } from './search-results.js';

export function defineSearch(program: Command): void {
  program
    .command('search')
    .description('search what the latest run of each database found')
    .argument('<words...>', 'anything: a name, part of one, a misspelling, "an exact phrase"')
    .option('-d, --database <name>', 'only this database, by the name in its report')
    .option('--kind <kind>', "only one agent's entries, such as semantic")
    .option('-n, --limit <n>', 'results for each database', positiveInteger, 15)
    .option('--json', 'the entries in full, as JSON')
    .addOption(catalogOption())
    .addOption(configOption())
    .action(async (words: string[], flags: SearchFlags) => {
      const { printSearch } = await import('./search-results.js');
      await printSearch(words.join(' '), flags);
    });
}
