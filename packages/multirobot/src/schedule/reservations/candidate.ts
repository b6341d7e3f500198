import type { RobotPlan, Wait } from '@fleetweave/core';
import { freeFlowTime } from '../../model/free-flow.js';
import type { Candidate } from '../../model/strategy.js';
import { glide } from './glide.js';
import { trajectoryOf } from '../knots.js';
import { sumOfCosts, type TimedRoute } from '../timed-route.js';

/** A wait that costs less than this, in seconds, is not reported. */
const SLIGHTEST_WAIT = 0.05;

/** `soloCosts` are the best found so far, robot by robot; a robot's present route may better its own. */
export function candidateOf(routes: readonly TimedRoute[], soloCosts: readonly number[]): Candidate {
  const fleet = [...routes];
  const build = (): RobotPlan[] =>
    glide(fleet).map((timed, at) => ({
      id: timed.track.robot.id,
      cost: timed.cost,
      soloCost: Math.min(
        soloCosts.at(at) ?? Infinity,
        timed.cost,
        freeFlowTime(timed.track.route, timed.track.robot),
      ),
      waits: waitsOf(timed, fleet),
      trajectory: trajectoryOf(timed),
    }));
  return { sumOfCosts: sumOfCosts(fleet), build };
}

/** Delays for one leader that run into each other are one wait. */
function waitsOf({ track, time, delays }: TimedRoute, fleet: readonly TimedRoute[]): Wait[] {
  const waits: { wait: Wait; lost: number }[] = [];
  for (const { leader, station, since, lost } of delays) {
    const { id } = fleet[leader].track.robot;
    const last = waits.at(-1);
    if (last?.wait.for === id && time[since] <= last.wait.to) {
      last.wait = { ...last.wait, to: Math.max(last.wait.to, time[station]) };
      last.lost += lost;
    } else {
      waits.push({
        wait: { for: id, from: time[since], to: time[station], x: track.x[station], y: track.y[station] },
        lost,
      });
    }
  }
  return waits.filter(({ lost }) => lost >= SLIGHTEST_WAIT).map(({ wait }) => wait);
}
