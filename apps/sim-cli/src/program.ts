import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addCompare } from './usage/compare.js';
import { addDrive } from './usage/drive.js';
import { examples } from './usage/help.js';
import { addInit } from './usage/init.js';
import { addList } from './usage/list.js';
import { addPath } from './usage/path.js';
import { addPlan } from './usage/plan.js';
import { addServe } from './usage/serve.js';
import { addSimulate } from './usage/simulate.js';
import { addVerify } from './usage/verify.js';
import { addWorker } from './usage/worker.js';

const COMMANDS = [
  addInit,
  addPlan,
  addVerify,
  addCompare,
  addWorker,
  addSimulate,
  addServe,
  addPath,
  addDrive,
  addList,
];

/** Every command and flag. A command's code is imported only when it runs, so that help comes at once. */
export function fleetweave(): Command {
  const program = new Command('fleetweave')
    .description('Timed, verified, collision-free motion for whole robot fleets.')
    .version(manifest.version)
    .exitOverride()
    .addHelpText(
      'after',
      examples(
        'init depot.yaml --robots 12                # writes scenario.yaml',
        'plan scenario.yaml --out plan.json --html replay.html',
        'verify scenario.yaml plan.json',
        'compare scenario.yaml                      # which strategy suits this floor?',
      ) + '\n\nExit status: 0 done; 1 no plan, or the plan is invalid; 2 bad input or usage.',
    );
  for (const addCommand of COMMANDS) addCommand(program);
  return program;
}
