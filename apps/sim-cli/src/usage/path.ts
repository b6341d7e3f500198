import { Option, type Command } from 'commander';
import type { PathFlags } from '../commands/path.js';
import { flags, parseCount } from '../flags.js';
import { examples } from './help.js';

export function addPath(program: Command): void {
  program
    .command('path')
    .summary("find one body's path")
    .description("Find one body's geometric path, and check it. Ctrl-C returns the best path so far.")
    .argument('<problem>', 'a scenario (its first robot), an OMPL.app .cfg, or an arm')
    .optionsGroup('Problem:')
    .addOption(flags.map())
    .addOption(flags.collisionCost())
    .addOption(flags.robots().hideHelp())
    .optionsGroup('Method ("fleetweave list" explains the names):')
    .option('--planner <name>', 'how to search')
    .option('--sampler <name>', 'where the search looks; or a mixture, such as bridge:3,halton')
    .option('--smooth', "round the path's corners with a spline")
    .addOption(
      new Option('--one-step <rule>', "whether FMT* retries a sample's failed parent, or moves on").choices([
        'plain',
        'modified',
      ]),
    )
    .option('--no-feedback', 'region-fmt-star as published: it does not probe where its tree stalls')
    .optionsGroup('Roadmap (these choose --planner prm):')
    .option('--roadmap <file>', 'reuse the roadmap in this file, if it exists, and save what is added')
    .option('--learn <n>', 'spend N samples on the roadmap before the query', parseCount)
    .addOption(
      new Option('--connection <rule>', 'which neighbours get an edge (default: k-nearest)').choices([
        'k-nearest',
        'forest',
        'useful-cycles',
      ]),
    )
    .optionsGroup('Budget:')
    .addOption(flags.effort())
    .addOption(flags.timeLimit())
    .addOption(flags.threads())
    .addOption(flags.seed())
    .optionsGroup('Output:')
    .addOption(flags.out('the result as JSON'))
    .option('--path-file <file>', "write the states as OMPL.app's .path")
    .option('--svg <file>', 'write a picture of the samples, the graph and the path')
    .addOption(flags.html('that picture as a page'))
    .addOption(flags.json('the result'))
    .addHelpText(
      'after',
      examples(
        'path scenario.yaml --planner prm --sampler bridge --svg path.svg',
        'path scenario.yaml --roadmap depot.roadmap.json --learn 3000',
        'path Twistycool.cfg --path-file Twistycool.path',
      ),
    )
    .action(async (problem: string, given: PathFlags) => {
      process.exitCode = await (await import('../commands/path.js')).path(problem, given);
    });
}
