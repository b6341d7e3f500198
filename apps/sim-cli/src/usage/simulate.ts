import { Option, type Command } from 'commander';
import type { SimulateFlags } from '../commands/simulate.js';
import { flags } from '../flags.js';
import { examples } from './help.js';

export function addSimulate(program: Command): void {
  program
    .command('simulate')
    .summary('run a shift of tasks')
    .description(
      'Run a shift of tasks on simulated robots, and verify what they drove. Ctrl-C ends it early.',
    )
    .argument('<scenario>', 'a scenario with stations (YAML or JSON), or a League of Robot Runners .json')
    .optionsGroup('Problem:')
    .addOption(flags.robots())
    .addOption(flags.map())
    .addOption(flags.moves())
    .addOption(flags.duration('until its tasks are done'))
    .addOption(flags.tasks())
    .addOption(flags.taskRate())
    .addOption(flags.delay())
    .optionsGroup('Method:')
    .addOption(flags.strategy())
    .addOption(flags.timeLimit('one planning call'))
    .addOption(flags.stepBudget())
    .addOption(flags.lanePart('five robot radii'))
    .addOption(flags.threads().hideHelp())
    .addOption(flags.seed())
    .optionsGroup('Output:')
    .addOption(flags.out('the shift as JSON'))
    .addOption(flags.html('a replay with charts and a heat map of waiting'))
    .addOption(flags.json('the shift'))
    .addOption(
      new Option(
        '--no-record',
        'leave trajectories and finished tasks out of the JSON, to save memory',
      ).conflicts('html'),
    )
    .addHelpText(
      'after',
      examples(
        'simulate site.yaml --html shift.html',
        'simulate site.yaml --duration 28800 --task-rate 0.2 --delay 0.02',
        'simulate EI23-warehouse_small_200.json --moves grid --step-budget 10 --duration 1000',
      ),
    )
    .action(async (scenario: string, given: SimulateFlags) => {
      process.exitCode = await (await import('../commands/simulate.js')).simulate(scenario, given);
    });
}
