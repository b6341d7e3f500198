import type { Search } from '@fleetweave/core';
import type { Traffic } from '../../schedule/reservations/traffic.js';
import type { Route } from '../../model/route.js';

/** Draws routes quickly, on a lattice or along lanes. Robots are known by their place in the fleet. */
export interface Router {
  /** Whether the router can route a robot. If not, the robot's routes must be sampled. */
  serves(robot: number): boolean;
  route(robot: number, avoidance?: Avoidance): Search<Route | undefined>;
}

/** What a route should get round, and how warily. */
export interface Avoidance {
  readonly traffic: Traffic;
  /** The goals of robots yet to be planned: best avoided, but not at any price. */
  readonly claims: Traffic;
  /** Seconds to keep clear before and after others. */
  readonly headway: number;
  readonly leaveStartFrom?: number;
  readonly heuristicWeight: number;
  readonly costBound: number;
  readonly maxExpansions: number;
}
