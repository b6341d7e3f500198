import { InputError } from '@fleetweave/core';
import { onGrid, type Strategy } from '@fleetweave/multirobot';
import { chooseSampler } from './choose-sampler.js';
import { methodNamed, METHODS } from './methods.js';

export interface StrategyFlags {
  readonly strategy: string;
  readonly planner?: string;
  readonly sampler?: string;
  readonly reroute: boolean;
  readonly moves: 'any' | 'grid';
}

/** The strategy that the flags ask for. A flag that would do nothing is refused, never ignored. */
export function chooseStrategy(flags: StrategyFlags): Strategy {
  const strategy = methodNamed(METHODS.strategies, '--strategy', flags.strategy);
  const planner =
    flags.planner === undefined ? undefined : methodNamed(METHODS.planners, '--planner', flags.planner);
  const sampler = chooseSampler(flags.sampler);

  const given = [
    { option: 'planner', flag: '--planner', isGiven: planner !== undefined },
    { option: 'sampler', flag: '--sampler', isGiven: sampler !== undefined },
    { option: 'reroute', flag: '--no-reroute', isGiven: !flags.reroute },
  ].filter(({ isGiven }) => isGiven);
  for (const { option, flag } of given) {
    if (flags.moves === 'grid') {
      throw new InputError(
        `${flag} is for routes through free space, but --moves grid searches the map's cells. Drop one of the two.`,
      );
    }
    const takers = METHODS.strategies.filter(({ takes }) => takes.some((taken) => taken === option));
    if (takers.some(({ name }) => name === strategy.name)) continue;
    const fix = takers.map(({ name }) => `--strategy ${name}`).join(' or ');
    throw new InputError(`The ${strategy.name} strategy has no use for ${flag}. Drop it, or use ${fix}.`);
  }

  if (flags.moves === 'grid') return onGrid({ method: strategy.name });
  return strategy.create({ planner: planner?.create(), sampler: sampler?.create(), reroute: flags.reroute });
}
