import { Option, type Command } from 'commander';
import type { CompareFlags } from '../commands/compare.js';
import { flags, listOf, parseCount, parsePositive, parseSeed } from '../flags.js';
import { PAPER_NAMES } from '../papers/registry.js';
import { examples } from './help.js';

export function addCompare(program: Command): void {
  const names = listOf((name) => name);
  program
    .command('compare')
    .summary('compare strategies, planners or fleet sizes')
    .description(
      'Give each method the same instances, seeds and budget, and write a report. After Ctrl-C or a kill, the same command resumes.',
    )
    .argument(
      '[scenarios...]',
      'as for plan (default: builtin:passing-bay builtin:open-floor builtin:warehouse)',
    )
    .optionsGroup('Experiment:')
    .option('--experiment <file>', 'read it from YAML or JSON; flags override the file')
    .option(
      '--strategies <a,b>',
      'options follow a +, as in centralized+rrt-connect (default: all four)',
      names,
    )
    .option('--planners <a,b>', "for each strategy that takes one; alone, for the first robot's path", names)
    .option('--samplers <a,b>', 'likewise', names)
    .option('--robots <2,4,8>', 'fleet sizes (default: growing, up to the whole fleet)', listOf(parseCount))
    .option('--seeds <n>', 'how many seeds (default: 10, or 3 for fleets that you choose)', parseCount)
    .addOption(new Option('--seed <n>', 'the first seed (default: 1)').argParser(parseSeed))
    .addOption(flags.map())
    .addOption(flags.moves().default(undefined))
    .optionsGroup('Shifts, against fleet size (as for simulate; each flag implies --shift):')
    .option('--shift', 'run the tasks (default: if there is work, and no robot has a goal)')
    .addOption(flags.duration('until a few tasks are done, else up to 600'))
    .addOption(flags.tasks())
    .addOption(flags.taskRate())
    .addOption(flags.delay())
    .addOption(flags.stepBudget())
    .optionsGroup("A paper's experiment, beside its published figures:")
    .addOption(
      new Option('--paper <name>', 'the arguments are then its files or folders')
        .choices(PAPER_NAMES)
        .conflicts([
          ...['experiment', 'strategies', 'planners', 'samplers'],
          ...['robots', 'map', 'moves', 'effort', 'shift'],
          ...['duration', 'delay', 'tasks', 'taskRate', 'stepBudget'],
        ]),
    )
    .option('--parts <a,b>', 'only these of its tables and figures', names)
    .option('--only <a,b>', 'only these of its scenarios or methods', names)
    .optionsGroup('Budget of a run:')
    .addOption(flags.effort().default(undefined))
    .option('--time-limit <s>', 'seconds (default: 10, or 2 with no methods or --robots)', parsePositive)
    .addOption(flags.memoryLimit().conflicts('queue'))
    .optionsGroup('Where to run:')
    .addOption(flags.runsAtOnce().conflicts('queue'))
    .option('--queue <url>', 'leave the runs to "fleetweave worker", through this Redis server')
    .optionsGroup('Output:')
    .option('--out <dir>', 'gets report.html, runs.csv and OMPL logs (default: comparison-HASH)')
    .addOption(flags.json('the runs and their summary'))
    .addHelpText(
      'after',
      examples(
        'compare',
        'compare scenario.yaml --robots 2,4,8 --seeds 10 --out results',
        'compare scenario.yaml --strategies decoupled,decoupled+no-reroute,centralized+rrt-connect',
        'compare scenario.yaml --planners prm,rrt-connect --samplers uniform,bridge',
        'compare site.yaml --robots 5,10,20,40 --task-rate 0.2 --duration 1800',
        'compare --paper uncertain-maps --seeds 10',
        'compare --experiment experiment.yaml --queue redis://localhost:6379',
      ),
    )
    .action(async (scenarios: string[], given: CompareFlags) => {
      process.exitCode = await (await import('../commands/compare.js')).compare(scenarios, given);
    });
}
