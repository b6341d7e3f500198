import { InputError, type State } from '@fleetweave/core';
import { checkChoice } from '@fleetweave/core/internal';
import type { Planner } from '../planner.js';
import { WEIGHTINGS, type EstWeights } from '../trees/est-weights.js';
import { defaultRange } from '../trees/moves.js';
import { controlPlanner, type ControlOptions } from './control-planner.js';

/** Where the tree of controls grows. */
export interface ControlEstOptions extends ControlOptions {
  /** `grid` by default. */
  readonly weights?: EstWeights;
}

/** The kinodynamic EST (Hsu, Kindel, Latombe and Rock, 2002). A node in a sparse place applies a random control. */
export function controlEst(options: ControlEstOptions = {}): Planner {
  const { weights = 'grid' } = options;
  checkChoice('weights', weights, Object.keys(WEIGHTINGS));
  return controlPlanner('control-est', options, ({ problem: { space }, search, tree, drawCommand }) => {
    if (search.sampler) {
      throw new InputError(
        'control-est draws controls and no states, so it has no use for a sampler. Leave it out.',
        ['sampler'],
      );
    }
    let aim = tree.states[0];
    const costToGo = (state: State): number => space.distance(state, aim);
    const pick = WEIGHTINGS[weights]({
      space,
      random: search.random,
      tree,
      range: defaultRange(space),
      costToGo,
    });
    return (goal) => {
      aim = goal;
      return { node: pick(), command: drawCommand() };
    };
  });
}
