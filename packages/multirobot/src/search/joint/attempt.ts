import type { Goal, Random, Search } from '@fleetweave/core';
import { lacam } from '../lacam.js';
import { placeOf, type BodyRoadmap, type BodyAgent } from '../../graph/body-roadmap.js';
import { pruneExcursions } from './prune-excursions.js';
import { Crowd } from '../pushing/crowd.js';
import { Journal, type Move } from '../pushing/journal.js';
import { BodyPibt } from '../pushing/body-pibt.js';
import { throttled } from '../pushing/throttle.js';

export interface Straggler {
  readonly robot: number;
  readonly place: Goal;
  /** Whether a robot's roadmap holds no path to its goal, even with no other robots about. */
  readonly isCutOff: boolean;
}

const MOST_BYTES = 120e6;
/** Steps without progress that the first round allows: a fixed number, and more that are shared among the robots. */
const PATIENCE = { steps: 100, moves: 4000, growth: 1.5 };

export function patienceFor(robots: number, round: number): number {
  return (PATIENCE.steps + PATIENCE.moves / robots) * PATIENCE.growth ** round;
}

/** LaCAM on one set of roadmaps. It can be suspended and resumed. */
export class JointAttempt {
  readonly roadmaps: readonly BodyRoadmap[];
  /** True once every configuration has been tried, or there is no memory for more. */
  isSpent = false;
  private readonly crowd: Crowd;
  private readonly journal: Journal;
  private readonly search: ReturnType<typeof lacam>;

  constructor(
    private readonly agents: readonly BodyAgent[],
    random: Random,
  ) {
    this.roadmaps = agents.map(({ roadmap }) => roadmap);
    this.crowd = new Crowd(this.roadmaps);
    const stepper = new BodyPibt(agents, this.crowd, random);
    this.journal = new Journal(agents, stepper);
    this.search = lacam(agents, throttled(this.journal, stepper), {
      random,
      movesBetweenYields: 500,
    });
  }

  get nodeCount(): number {
    return this.roadmaps.reduce((sum, { x }) => sum + x.length, 0);
  }

  /** Searches on until `patience` steps in a row have brought the fleet no nearer to done. */
  *pursue(patience: number): Search<Move[] | undefined> {
    const { journal } = this;
    journal.stepsInVain = 0;
    while (!this.isSpent && journal.stepsInVain < patience) {
      const { done, value } = this.search.next();
      if (!done) yield { stage: value.stage, done: value.done, total: value.total };
      else if (value.status === 'solved') {
        return yield* pruneExcursions(this.crowd, journal.movesThrough(value.configurations));
      }
      this.isSpent = done === true || journal.bytes > MOST_BYTES;
    }
    return undefined;
  }

  /** The robots that cannot arrive at all or, failing those, had not when the fleet was nearest to done. */
  stragglers(): Straggler[] {
    const away = this.agents.flatMap(({ roadmap, distances }, robot) => {
      const node = this.journal.nearest[robot];
      const left = distances.from(node);
      return left === 0 ? [] : [{ robot, place: placeOf(roadmap, node), isCutOff: left === Infinity }];
    });
    const cutOff = away.filter(({ isCutOff }) => isCutOff);
    return cutOff.length > 0 ? cutOff : away;
  }
}
