import { Option, type Command } from 'commander';
import type { DriveFlags } from '../commands/drive.js';
import { flags, parseCount, parsePositive } from '../flags.js';
import { examples, SCENARIO_FILES } from './help.js';

export function addDrive(program: Command): void {
  program
    .command('drive')
    .summary('drive one car, replanning as it goes')
    .description(
      'Drive the first robot forwards to its goal, choosing among short paths in every cycle, and verify the run. ' +
        'Other robots stand still, and obstacles appear and vanish as the events of the scenario say.',
    )
    .argument('<scenario>', SCENARIO_FILES)
    .optionsGroup('Problem:')
    .addOption(flags.robots())
    .addOption(flags.map())
    .optionsGroup('Method ("fleetweave list" explains the names):')
    .option('--selection <name>', 'low-dispersion, exploit, explore or hybrid', 'hybrid')
    .option(
      '--locality <name>',
      'general, simple, adaptive, calm, knn or lwr (default: calm; none for low-dispersion)',
    )
    .option(
      '--path-length <m>',
      'how far ahead each path reaches (default: 3.75 turning radii)',
      parsePositive,
    )
    .optionsGroup('Budget:')
    .addOption(
      new Option('--tests-per-cycle <n>', 'collision tests in a cycle (default: 350)')
        .argParser(parseCount)
        .conflicts('cycleTime'),
    )
    .option(
      '--cycle-time <s>',
      'seconds of computing in a cycle, in place of a count of tests',
      parsePositive,
    )
    .option('--period <s>', 'seconds of driving in a cycle (default: the cycle time, or 0.1)', parsePositive)
    .addOption(flags.timeLimit('any one cycle'))
    .addOption(flags.seed().hideHelp())
    .addOption(flags.threads().hideHelp())
    .optionsGroup('Output:')
    .addOption(flags.out('the run as JSON'))
    .addOption(flags.html('a replay that shows every cycle'))
    .addOption(flags.json('the run'))
    .addHelpText(
      'after',
      examples(
        'drive car.yaml --out run.json --html replay.html',
        'drive car.yaml --selection exploit --locality adaptive --tests-per-cycle 50',
        'drive car.yaml --cycle-time 0.0125',
      ),
    )
    .action(async (scenario: string, given: DriveFlags) => {
      process.exitCode = await (await import('../commands/drive.js')).drive(scenario, given);
    });
}
