import {
  indexFloor,
  trajectoryCost,
  type Floor,
  type Plan,
  type Progress,
  type RobotPlan,
  type Scenario,
  type Search,
  type SolvedPlan,
  type UnsolvedPlan,
} from '@fleetweave/core';
import { isUncertain, Slicer } from '@fleetweave/core/internal';
import { withRisk } from './risk/assess-plan.js';
import type { Candidate, CarefulCandidate, Failure, FleetProblem, Yield } from '../model/strategy.js';
import { verifying } from '../verify/verify-plan.js';
import type { SettledOptions } from './options.js';

/** What `planning$` emits: progress, with the lowest cost so far, or a verified plan, or why there is none. */
export type PlanningEvent =
  | (Progress & { readonly type: 'progress'; readonly sumOfCosts?: number })
  | { readonly type: 'plan'; readonly plan: Plan };

/** The longest that a run keeps the event loop to itself. */
const SLICE_MS = 40;
/** The share of its time limit by which a run may overrun, to verify its last plan. */
const GRACE = 0.07;
/** Between the first plan and the last, verifying may take one part of the time in this many. */
const VERIFYING_SHARE = 25;
/** Past this share of the time limit, a draft is verified in case no finished plan comes. */
const DRAFT_SHARE = 0.5;

/** Drives a strategy against the clock. It is the only place where a plan becomes `solved`. */
export class PlanningRun {
  private readonly startedAt = performance.now();
  private readonly limitMs: number;
  private isCancelled = false;
  private readonly slicer = new Slicer(SLICE_MS, ({ stage, done, total }) => {
    this.report({ type: 'progress', stage, done, total, sumOfCosts: this.lowestCost() });
  });
  private best: SolvedPlan | undefined;
  private unverified: Candidate | undefined;
  private mostCare = 0;
  private verifyingMs = 0;
  private verifiedAtMs = 0;
  private setback: string | undefined;
  private rejection: string | undefined;

  /** `wantsEveryPlan`: verify and report better plans on the way, and not only the first and the last. */
  constructor(
    private readonly scenario: Scenario,
    private readonly options: SettledOptions,
    private readonly report: (event: PlanningEvent) => void,
    private readonly wantsEveryPlan: boolean,
  ) {
    this.limitMs = 1000 * options.timeLimit;
  }

  cancel(): void {
    this.isCancelled = true;
  }

  async finish(): Promise<Plan> {
    const ending = await this.search();
    // The last verification is no part of planning, and with `first` it has already been done.
    const first = this.options.effort === 'first' ? this.best : undefined;
    const planningMs = first?.metrics.planningMs ?? this.elapsedMs();
    const reported = this.best;
    await this.verify();
    if (this.best && this.best !== reported) return this.announce(this.best);
    if (this.best) return this.announce({ ...this.best, metrics: { ...this.best.metrics, planningMs } });
    return this.announce({
      ...this.header(),
      ...(ending ?? this.outOfTime()),
      metrics: { planningMs },
      robots: [],
    });
  }

  /** Runs until the strategy ends, which gives its reason, or until the run must end. */
  private async search(): Promise<Failure | undefined> {
    const solving = this.options.strategy.solve(problemOf(this.scenario, this.options));
    try {
      while (!this.mustStop()) {
        const { done, value: step } = await solving.next();
        if (done)
          return step ?? { status: 'failed', reason: this.rejection ?? 'The strategy found no plan.' };
        if ('build' in step && this.options.effort === 'first') {
          this.unverified = step;
          if (await this.verify()) return undefined;
        } else await this.follow(step);
      }
      return undefined;
    } finally {
      await solving.return(undefined);
    }
  }

  private async follow(step: Yield): Promise<void> {
    if ('build' in step) {
      this.consider(step);
      // The first plan is verified at once, to have one in hand and to learn how long that takes.
      if (!this.best) await this.verifyAndAnnounce();
    } else {
      if ('reason' in step) this.setback = step.reason;
      if ('draft' in step) await this.keepDraft(step.draft);
      if (this.slicer.isOver) await this.slicer.pause(step);
    }
    const isWanted = this.wantsEveryPlan && this.options.effort !== 'first';
    if (isWanted && this.unverified && this.isVerifyingDue()) await this.verifyAndAnnounce();
  }

  private async keepDraft(draft: Candidate): Promise<void> {
    this.consider(draft);
    if (!this.best && this.elapsedMs() > DRAFT_SHARE * this.limitMs) await this.verify();
  }

  private consider(candidate: CarefulCandidate): void {
    const { care = 0, sumOfCosts } = candidate;
    if (care > this.mostCare || sumOfCosts < (this.lowestCost() ?? Infinity)) this.unverified = candidate;
    this.mostCare = Math.max(this.mostCare, care);
  }

  private async verifyAndAnnounce(): Promise<void> {
    const plan = await this.verify();
    if (plan) this.announce(plan);
  }

  private async verify(): Promise<SolvedPlan | undefined> {
    const candidate = this.unverified;
    if (!candidate || this.isCancelled) return undefined;
    const beganAtMs = this.elapsedMs();
    const plan = await this.slicer.run(this.checking(this.solvedPlan(candidate.build())), () =>
      this.isPastGrace(),
    );
    this.unverified = undefined;
    this.verifiedAtMs = this.elapsedMs();
    this.verifyingMs = this.verifiedAtMs - beganAtMs;
    this.best = plan ?? this.best;
    return plan;
  }

  /** Gives the plan if it is valid: on an uncertain map, with its risks. */
  private *checking(plan: SolvedPlan): Search<SolvedPlan | undefined> {
    const { scenario, options } = this;
    const verdict = yield* verifying(scenario, plan, { moves: options.strategy.moves });
    if (verdict.valid) return isUncertain(scenario.map) ? yield* withRisk(scenario, plan) : plan;
    this.rejection = `The plan that was found did not pass the verifier. ${verdict.violations[0].message}`;
    return undefined;
  }

  private solvedPlan(robots: readonly RobotPlan[]): SolvedPlan {
    const planningMs = this.elapsedMs();
    const metrics = { sumOfCosts: 0, makespan: 0, soloCost: 0 };
    for (const { trajectory, cost = trajectoryCost(trajectory), soloCost = cost } of robots) {
      metrics.sumOfCosts += cost;
      metrics.makespan = Math.max(metrics.makespan, cost);
      metrics.soloCost += soloCost;
    }
    const firstPlanMs = this.best?.metrics.firstPlanMs ?? planningMs;
    return { ...this.header(), status: 'solved', metrics: { ...metrics, firstPlanMs, planningMs }, robots };
  }

  private header(): Pick<Plan, 'version' | 'kind' | 'strategy' | 'seed'> {
    return { version: 1, kind: 'plan', strategy: this.options.strategy.name, seed: this.options.seed };
  }

  private outOfTime(): Pick<UnsolvedPlan, 'status' | 'reason'> {
    const { signal, timeLimit } = this.options;
    const what = signal?.aborted
      ? 'Planning was stopped before it found a plan.'
      : `No plan was found in ${timeLimit} s.`;
    return { status: 'timeout', reason: [what, this.setback ?? this.rejection].filter(Boolean).join(' ') };
  }

  private announce(plan: Plan): Plan {
    this.report({ type: 'plan', plan });
    return plan;
  }

  private lowestCost(): number | undefined {
    return (this.unverified ?? this.best?.metrics)?.sumOfCosts;
  }

  private mustStop(): boolean {
    if (this.isCancelled || this.options.signal?.aborted) return true;
    const deadlineMs = Math.min(this.limitMs, this.limitMs * (1 + GRACE) - 1.5 * this.verifyingMs);
    return this.elapsedMs() >= deadlineMs;
  }

  private isPastGrace(): boolean {
    return this.isCancelled || this.elapsedMs() > this.limitMs * (1 + GRACE);
  }

  private isVerifyingDue(): boolean {
    return this.elapsedMs() - this.verifiedAtMs > VERIFYING_SHARE * this.verifyingMs;
  }

  private elapsedMs(): number {
    return performance.now() - this.startedAt;
  }
}

function problemOf({ map, robots, lanes }: Scenario, options: SettledOptions): FleetProblem {
  const { seed, effort, collisionCost, threads } = options;
  let floor: Floor | undefined;
  return {
    map,
    robots,
    lanes,
    seed,
    effort,
    collisionCost,
    threads,
    get floor() {
      return (floor ??= indexFloor(map));
    },
  };
}
