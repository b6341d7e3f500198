import { instanceOf } from '../../model/instance.js';
import type {
  Instance,
  Candidate,
  CarefulCandidate,
  Failure,
  Solving,
  Anytime,
} from '../../model/strategy.js';
import type { Caution } from '../../model/caution.js';
import { encountersIn } from './encounters.js';
import { surveyRisk } from './survey-risk.js';

/** Each attempt's share of the pads' thickness. The last is on the bare map, so caution never costs a plan that exists. */
const SHARES = [1, 0.8, 0.6, 0.4, 0.2, 0];
/** Steps without a plan after which a bolder attempt joins in. */
const PATIENCE = { least: 300, perRobot: 30 };

/** Once there is a plan, the more careful attempts go on for this many times the laps that it took. */
const SECOND_CHANCE = 2;
/** Thinning pads only here and there counts as more careful than doing it everywhere, by half a step. */
const LOCAL_CREDIT = 0.1;

/**
 * Runs any search on floors that keep its robots clear of uncertain obstacles. Pads can close a passing
 * place that the fleet needs, so when an attempt fails or stalls, one with thinner pads takes steps in turn
 * with it. If that finds a plan, yet another tries with pads as thin only where its robots meet. The most
 * careful one to find a plan goes on alone. Steps are counted and not timed, so that is always the same one.
 */
export async function* solveWithCare(
  solve: (instance: Instance) => Solving,
  bare: Instance,
  collisionCost: number,
): Anytime {
  const survey = yield* surveyRisk(bare, collisionCost);
  if (!survey) return yield* solve(bare);
  if ('status' in survey) return survey;

  const attempts = new Attempts();
  try {
    const patience = PATIENCE.least + PATIENCE.perRobot * bare.robots.length;
    const enter = (care: number, caution: Caution): void => {
      attempts.enter(care, solve(instanceOf({ ...bare, caution }, bare)));
    };
    for (const share of SHARES) {
      enter(share, survey(share));
      yield* attempts.race(share === 0 ? Infinity : patience);
      if (attempts.leader) break;
    }
    let deadline = (1 + SECOND_CHANCE) * attempts.laps;
    for (let beaten; attempts.leader !== beaten;) {
      beaten = attempts.leader;
      if (beaten && beaten.care < 1 && SHARES.includes(beaten.care)) {
        enter(
          beaten.care + LOCAL_CREDIT,
          survey(beaten.care, yield* encountersIn(beaten.plan.build(), bare)),
        );
        deadline = Math.max(deadline, attempts.laps + SECOND_CHANCE * patience);
      }
      yield* attempts.race(deadline - attempts.laps);
    }
    return yield* attempts.finish();
  } finally {
    await attempts.close();
  }
}

interface CautiousAttempt {
  readonly care: number;
  readonly solving: Solving;
}

class Attempts {
  laps = 0;
  /** The most careful attempt that has a plan. It waits, while those in `running` try to beat it. */
  leader?: CautiousAttempt & { readonly plan: Candidate };
  private running: CautiousAttempt[] = [];
  private readonly entered: CautiousAttempt[] = [];
  private failure?: Failure;

  enter(care: number, solving: Solving): void {
    const attempt = { care, solving };
    this.entered.push(attempt);
    this.running.push(attempt);
  }

  /** Ends when there is a new leader, if not before. */
  async *race(laps: number): Anytime<void> {
    const { leader } = this;
    for (let lap = 0; lap < laps && this.running.length > 0 && this.leader === leader; lap++)
      yield* this.lap();
  }

  private async *lap(): Anytime<void> {
    this.laps++;
    for (const attempt of this.running) {
      const { done, value: step } = await attempt.solving.next();
      if (done) {
        // The failure reported is that of the thinnest pads, since pads prove nothing about the map.
        if (attempt === this.entered.at(-1)) this.failure = step;
        this.running = this.running.filter((other) => other !== attempt);
      } else if ('build' in step) {
        this.leader = { ...attempt, plan: step };
        this.running = this.running.filter(({ care }) => care > attempt.care);
        yield ranked(step, attempt);
        return;
      } else yield step;
      if (done && attempt.care === 0) this.running = [];
    }
  }

  async *finish(): Anytime {
    const { leader } = this;
    if (!leader) return this.failure;
    for await (const step of leader.solving) yield 'build' in step ? ranked(step, leader) : step;
    return undefined;
  }

  async close(): Promise<void> {
    for (const { solving } of this.entered) await solving.return(undefined);
  }
}

function ranked(candidate: Candidate, { care }: CautiousAttempt): CarefulCandidate {
  return { care, sumOfCosts: candidate.sumOfCosts, build: () => candidate.build() };
}
