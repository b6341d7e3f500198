import type { Command } from 'commander';
import type { PlanFlags } from '../commands/plan.js';
import { flags } from '../flags.js';
import { examples, SCENARIO_FILES } from './help.js';

export function addPlan(program: Command): void {
  program
    .command('plan')
    .summary('plan a fleet')
    .description('Plan a fleet, and verify the plan. Ctrl-C returns the best plan so far.')
    .argument('<scenario>', SCENARIO_FILES)
    .optionsGroup('Problem:')
    .addOption(flags.robots())
    .addOption(flags.map())
    .addOption(flags.moves())
    .addOption(flags.collisionCost())
    .optionsGroup('Method ("fleetweave list" explains the names):')
    .addOption(flags.strategy())
    .option('--planner <name>', "searches each robot's space (decoupled) or the fleet's (centralized)")
    .option('--sampler <name>', 'where the search looks (decoupled, centralized)')
    .option('--no-reroute', 'never redraw a route, only time it (decoupled)')
    .optionsGroup('Budget:')
    .addOption(flags.effort())
    .addOption(flags.timeLimit())
    .addOption(flags.threads())
    .addOption(flags.seed())
    .optionsGroup('Output:')
    .addOption(flags.out('the plan as JSON'))
    .addOption(flags.html('a replay that opens in any browser'))
    .option('--mapf-text <file>', 'write the text that MAPF visualisers read (with --moves grid)')
    .addOption(flags.json('the plan'))
    .addHelpText(
      'after',
      examples(
        'plan scenario.yaml --out plan.json --html replay.html',
        'plan scenario.yaml --effort full --time-limit 60',
        'plan scenario.yaml --strategy centralized --planner rrt-connect',
        'plan den520d-random-1.scen --robots 500 --moves grid --json',
      ),
    )
    .action(async (scenario: string, given: PlanFlags) => {
      process.exitCode = await (await import('../commands/plan.js')).plan(scenario, given);
    });
}
