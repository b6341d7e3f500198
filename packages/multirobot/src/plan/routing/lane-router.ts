import { runSearch, type Search } from '@fleetweave/core';
import { distancesTo, type Distances } from '../../graph/distances.js';
import { freeFlowTime } from '../../model/free-flow.js';
import { mergeMotions } from '../../model/merge-motions.js';
import type { Route } from '../../model/route.js';
import type { Avoidance, Router } from './router.js';
import type { Solo } from './solo-routes.js';
import type { Failure } from '../../model/strategy.js';
import { driveEdges } from '../../graph/lanes/drive-edges.js';
import { EdgeTimes } from '../../graph/lanes/edge-times.js';
import type { LaneRoadmap } from '../../graph/lanes/lane-roadmap.js';
import { LaneSipp } from './lane-sipp.js';
import { laneAgents, whyCutOff, type LaneInstance, type LaneAgent } from '../../graph/lanes/lane-agents.js';
import { Footprints, LaneIntervals } from './lane-intervals.js';

/** What robots of one kind and pace share. */
interface Tables {
  readonly times: EdgeTimes;
  readonly footprints: Footprints;
}

/** Routes that keep to the lanes. Given one of these, turn-taking, redrawing and improvement do so too. */
export class LaneRouter implements Router {
  private readonly tables = new Map<LaneRoadmap, Map<string, Tables>>();
  private readonly timesLeft: (Distances | undefined)[] = [];

  constructor(
    readonly site: LaneInstance,
    readonly agents: readonly LaneAgent[] = runSearch(laneAgents(site)),
  ) {}

  serves(): boolean {
    return true;
  }

  /** With nothing to avoid, undefined proves that the lanes hold no way for this robot. */
  *route(index: number, avoidance?: Avoidance): Search<Route | undefined> {
    const [robot, agent] = [this.site.robots[index], this.agents[index]];
    const { times, footprints } = this.tablesFor(index);
    const timeLeft = (this.timesLeft[index] ??= distancesTo(times.timed, agent.goals));
    const intervals = new LaneIntervals(robot, times.timed, footprints, avoidance);
    const edges = yield* new LaneSipp({ robot, agent, times, intervals, timeLeft, avoidance }).findEdges();
    return edges && mergeMotions(robot.start, driveEdges(robot, agent.roadmap, edges).flat());
  }

  *soloRoutes(): Search<Solo | Failure> {
    const { lanes, robots } = this.site;
    const routes: Route[] = [];
    for (const [at, robot] of robots.entries()) {
      const route = yield* this.route(at);
      if (!route) return { status: 'infeasible', reason: whyCutOff(lanes, robot, this.agents[at]) };
      routes.push(route);
      yield { stage: 'routing', done: at, total: robots.length };
    }
    const costs = routes.map((route, at) => freeFlowTime(route, robots[at]));
    return { routes, costs, isSampled: routes.map(() => false) };
  }

  private tablesFor(index: number): Tables {
    const robot = this.site.robots[index];
    const { roadmap } = this.agents[index];
    const pace = [robot.maxSpeed, robot.maxAccel, robot.maxTurnRate].join();
    const byPace = this.tables.get(roadmap) ?? new Map<string, Tables>();
    const tables = byPace.get(pace) ?? {
      times: new EdgeTimes(roadmap, robot),
      footprints: new Footprints(roadmap, robot),
    };
    this.tables.set(roadmap, byPace.set(pace, tables));
    return tables;
  }
}
