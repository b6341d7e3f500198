import type { Command } from 'commander';
import { flags } from '../flags.js';
import type { OutputFlags } from '../outputs.js';

export function addList(program: Command): void {
  program
    .command('list')
    .description('name every strategy, planner, sampler, selection and locality')
    .addOption(flags.out('the list as JSON'))
    .addOption(flags.json('the list'))
    .action(async (given: OutputFlags) => {
      process.exitCode = await (await import('../commands/list.js')).list(given);
    });
}
