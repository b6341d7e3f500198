import type { DrawState, Random, Sampler, State } from '@fleetweave/core';
import type { GoalRegion } from '@fleetweave/planners';
import { uniform } from '@fleetweave/samplers';
import { orOnSafeRoute } from '../routing/safe-route-sampler.js';
import { passageSampler } from '../../search/routes/passage-sampler.js';
import type { Fleet } from './fleet.js';
import { withinReach } from './within-reach.js';

const ATTEMPTS_PER_ROBOT = 20;
/** The share of robots that a sample leaves at their start or goal. A car that cannot reverse may have no way back there. */
const WAITING_SHARE = 0.15;

/**
 * Samples robot by robot. The chance that a whole fleet falls free at once shrinks exponentially with its
 * size, and a sampler that looks for passages finds them only in one robot's space.
 */
export function fleetSampler(fleet: Fleet, sampler?: Sampler): Sampler {
  const { robots, bodies } = fleet.instance;
  return (_space, _checker, random) => {
    const draws = fleet.members.map(({ samplingSpace, checker }, at) => {
      const floor = fleet.instance.floorFor(robots[at]);
      const chosen = sampler ?? passageSampler(floor, robots[at], bodies[at]);
      const reachable = withinReach(orUniform(chosen), floor, robots[at], bodies[at]);
      return orOnSafeRoute(reachable, fleet.instance, robots[at])(samplingSpace, checker, random);
    });
    const waits = fleet.members.map(({ start, checker }, at): DrawState => (out) => {
      if (random() < 0.5) out.set(start);
      else drawGoal(fleet, at, random, out);
      return checker.isFree(out);
    });
    const drawOrWait = (draw: DrawState, at: number): DrawState =>
      random() < WAITING_SHARE ? waits[at] : draw;
    return (out) => drawEachRobot(fleet, draws.map(drawOrWait), out);
  };
}

function orUniform(sampler: Sampler): Sampler {
  return (...setting) => {
    const [draw, fallBack] = [sampler(...setting), uniform()(...setting)];
    return (out) => draw(out) || fallBack(out);
  };
}

/** The one state in which the fleet has arrived or, if a heading that matters is free, all of them. */
export function fleetGoal(fleet: Fleet): State | GoalRegion {
  const fixed = fleet.members.flatMap(({ goal }) => ('draw' in goal ? [] : Array.from(goal)));
  if (fixed.length === fleet.space.size) return Float64Array.from(fixed);
  return {
    draw(random, out) {
      drawFleetGoal(fleet, random, out);
    },
  };
}

/** Writes a state in which every robot is at its destination, and returns whether it is free. */
export function drawFleetGoal(fleet: Fleet, random: Random, out: State): boolean {
  const draws = fleet.members.map(({ checker }, robot): DrawState => (part) => {
    drawGoal(fleet, robot, random, part);
    return checker.isFree(part);
  });
  return drawEachRobot(fleet, draws, out);
}

function drawGoal(fleet: Fleet, robot: number, random: Random, out: State): void {
  const { start, goal } = fleet.members[robot];
  if (!('draw' in goal)) out.set(goal);
  // An idle robot is known to fit the way it stands.
  else if (!fleet.instance.robots[robot].goal && random() < 0.8) out.set(start);
  else goal.draw(random, out);
}

/** Every robot is written, even after one has found no room. */
function drawEachRobot(fleet: Fleet, draws: readonly DrawState[], out: State): boolean {
  const placed = draws.map((draw, robot) => {
    const part = fleet.partOf(out, robot);
    for (let attempt = 0; attempt < ATTEMPTS_PER_ROBOT; attempt++) {
      if (draw(part) && fleet.isClearOfEarlier(out, robot)) return true;
    }
    return false;
  });
  return !placed.includes(false);
}
