import { bodyOf, motionLength, runSearch, stateAt } from '@fleetweave/core';
import { crashRate, freshWorlds, hazardsOf, sweepPieces, USUAL_WORLDS } from '@fleetweave/core/internal';
import type {
  Body,
  Crashes,
  CrashRate,
  FleetMotion,
  Region,
  RobotPlan,
  Scenario,
  Search,
  SolvedPlan,
  Trajectory,
} from '@fleetweave/core';

/** In metres. Risky stretches are found to about this length. */
const PIECE_LENGTH = 0.5;
const RISKY = 0.01;

type RiskyStretch = NonNullable<RobotPlan['riskyStretches']>[number];

/** How many worlds `assessPlan` draws, and which. */
export interface AssessOptions {
  /** How many worlds to draw; 2000 by default. */
  readonly worlds?: number;
  /** 1 by default. No seed gives the worlds that a planner used. */
  readonly seed?: number;
}

/** How often one robot hits an uncertain obstacle, and at which times that is likely. */
export interface RobotRisk extends CrashRate {
  readonly id: string;
  readonly riskyStretches: NonNullable<RobotPlan['riskyStretches']>;
}

/** How often any robot, and each robot, hits an uncertain obstacle. */
export interface PlanRisk extends CrashRate {
  readonly worlds: number;
  readonly robots: readonly RobotRisk[];
}

interface SweptPiece {
  readonly from: number;
  readonly to: number;
  readonly regions: readonly Region[];
}

/**
 * Drives every whole route through the same freshly drawn worlds, with the bodies bare of their margins.
 * The plan must stay clear of the map as drawn, which `verifyPlan` checks.
 */
export function assessPlan(scenario: Scenario, plan: FleetMotion, options: AssessOptions = {}): PlanRisk {
  return runSearch(assessing(scenario, plan, options));
}

/** The plan, with its own and each robot's chance of collision. */
export function* withRisk(scenario: Scenario, plan: SolvedPlan): Search<SolvedPlan> {
  const risk = yield* assessing(scenario, plan, { seed: plan.seed });
  return {
    ...plan,
    metrics: { ...plan.metrics, collisionProbability: risk.probability },
    robots: plan.robots.map((robot, at) => {
      const { probability, riskyStretches } = risk.robots[at];
      return { ...robot, collisionProbability: probability, riskyStretches };
    }),
  };
}

function* assessing(
  { map, robots }: Scenario,
  plan: FleetMotion,
  { worlds = USUAL_WORLDS, seed = 1 }: AssessOptions,
): Search<PlanRisk> {
  const shapes = new Map(robots.map(({ id, shape }) => [id, shape]));
  const crashCounts = plan.robots.map(() => 0);
  const stretches: RiskyStretch[][] = [];
  let fleetCrashes = 0;
  for (const batch of freshWorlds(hazardsOf(map), worlds, seed)) {
    const anyCrashes: Crashes = new Set();
    for (const [at, { id, trajectory }] of plan.robots.entries()) {
      const shape = shapes.get(id);
      const pieces = shape ? piecesOf(trajectory, bodyOf({ shape, margin: 0 })) : [];
      const crashes = pieces.map(({ regions }) => batch.crashesOf(regions));
      const own = new Set(crashes.flatMap((each) => [...each]));
      crashCounts[at] += own.size;
      for (const world of own) anyCrashes.add(world);
      stretches[at] ??= riskyStretches(pieces, crashes, batch.count);
      yield { stage: 'assessing risk', done: at, total: plan.robots.length };
    }
    fleetCrashes += anyCrashes.size;
  }
  return {
    worlds,
    ...crashRate(fleetCrashes, worlds),
    robots: plan.robots.map(({ id }, at) => ({
      id,
      ...crashRate(crashCounts[at], worlds),
      riskyStretches: stretches[at],
    })),
  };
}

function piecesOf(trajectory: Trajectory, body: Body): SweptPiece[] {
  const ends = trajectory.length > 1 ? trajectory.slice(1) : trajectory;
  return ends.flatMap((end, at) => {
    const { t, curvature = 0 } = trajectory[at];
    const length = motionLength({ from: trajectory[at], to: end, curvature });
    const count = Math.max(1, Math.ceil(length / PIECE_LENGTH));
    const timeAt = (piece: number): number => (piece === count ? end.t : t + ((end.t - t) * piece) / count);
    return Array.from({ length: count }, (_, piece) => {
      const [from, to] = [timeAt(piece), timeAt(piece + 1)];
      const motion = { from: stateAt(trajectory, from), to: stateAt(trajectory, to), curvature };
      return { from, to, regions: sweepPieces(body, motion) };
    });
  });
}

/** Risky pieces that follow each other are one stretch. */
function riskyStretches(
  pieces: readonly SweptPiece[],
  crashes: readonly Crashes[],
  worlds: number,
): RiskyStretch[] {
  const stretches: { from: number; to: number; crashes: Crashes }[] = [];
  pieces.forEach(({ from, to }, at) => {
    if (crashes[at].size < RISKY * worlds) return;
    if (stretches.at(-1)?.to !== from) stretches.push({ from, to, crashes: new Set() });
    const stretch = stretches[stretches.length - 1];
    stretch.to = to;
    for (const world of crashes[at]) stretch.crashes.add(world);
  });
  return stretches.map(({ from, to, crashes: { size } }) => ({ from, to, probability: size / worlds }));
}
