import { InputError, type Scenario } from '@fleetweave/core';
import { defineDemand } from '@fleetweave/core/internal';
import { simulateOnGrid, simulateShift, type Shift, type ShiftOptions } from '@fleetweave/multirobot';
import { methodNamed, METHODS } from './methods.js';

export interface ShiftRequest extends Omit<ShiftOptions, 'strategy'> {
  readonly strategy: string;
  readonly moves: 'any' | 'grid';
  readonly stepBudget?: number;
}

/** The shift that some flags ask for. A flag that would do nothing is refused, never ignored. */
export function runShift(scenario: Scenario, request: ShiftRequest): Promise<Shift> {
  const { name, create } = methodNamed(METHODS.strategies, '--strategy', request.strategy);
  if (request.moves === 'grid') {
    if (name !== 'auto')
      throw new InputError(`A shift with --moves grid has one planner. Drop --strategy ${name}.`);
    if (request.lanePart !== undefined) throw new InputError('Grid moves have no lanes. Drop --lane-part.');
    return simulateOnGrid(scenario, request);
  }
  if (request.stepBudget !== undefined) {
    throw new InputError(
      '--step-budget is for whole steps of a second. Add --moves grid, or use --time-limit.',
    );
  }
  return simulateShift(scenario, { ...request, strategy: name === 'auto' ? undefined : create({}) });
}

/** The scenario with random tasks in place of its own work, between the same stations if those were random too. */
export function withRandomTasks(scenario: Scenario, count?: number, rate?: number): Scenario {
  if (count === undefined && rate === undefined) return scenario;
  const { demand, tasks, stations = [], events } = scenario;
  const alike =
    demand ??
    (tasks?.length && {
      pickups: tasks.map(({ pickup }) => pickup),
      dropoffs: tasks.map(({ dropoff }) => dropoff),
      dwell: tasks[0].dwell,
    });
  return {
    ...scenario,
    tasks: undefined,
    goals: undefined,
    demand: defineDemand({ ...(alike || {}), count, rate }, stations),
    events: events?.filter(({ type }) => type !== 'cancel'),
  };
}
