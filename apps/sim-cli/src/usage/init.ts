import type { Command } from 'commander';
import type { InitFlags } from '../commands/init.js';
import { flags, parseCount, parsePositive } from '../flags.js';
import { examples } from './help.js';

export function addInit(program: Command): void {
  program
    .command('init')
    .summary('write a scenario to edit')
    .description('Write a scenario to edit, with robots, goals and tasks spread over your map or your lanes.')
    .argument('<map>', "a ROS map's YAML file, a MovingAI .map, or a LIF, Open-RMF or openTCS site")
    .option('--robots <n>', 'how many robots (default: 8, or fewer on a small site)', parseCount)
    .option('--radius <m>', 'their radius in metres', parsePositive, 0.35)
    .option('--keepout <file>', "a ROS keep-out mask's YAML file")
    .option('--map <file>', "a map to lay under a site's lanes")
    .option('--level <name>', "a site's level (default: the one with most lanes)")
    .option('--graph <n>', 'a graph of an Open-RMF building (default: likewise)')
    .option('--vehicle-type <id>', 'a vehicle type of a LIF file (default: likewise)')
    .addOption(flags.seed())
    .addOption(flags.out('the scenario here (default: scenario.yaml)'))
    .option('--force', 'replace that file, and the schema beside it, if they exist')
    .addOption(flags.json('the scenario'))
    .addHelpText(
      'after',
      examples(
        'init depot.yaml',
        'init depot.yaml --robots 40 --radius 0.3 --out fleet.yaml',
        'init office.building.yaml --level L1 --graph 0',
      ),
    )
    .action(async (map: string, given: InitFlags) => {
      process.exitCode = await (await import('../commands/init.js')).init(map, given);
    });
}
