import type { State } from '@fleetweave/core';
import type { Trace } from '@fleetweave/planners';
import type { PathPicture } from '@fleetweave/viewer/internal';
import { counted } from '../terminal/words.js';
import type { Solved, Unsolved } from './solve.js';

/** More would only blacken the picture, and slow whatever opens it. */
const MOST_STATES = 20_000;
const MOST_EDGES = 30_000;
const MOST_REGIONS = 2000;

type Region = NonNullable<PathPicture['regions']>[number];

/** Keeps what a search does, to draw it. */
export class Sketch implements Trace {
  private readonly statesByType = new Map<string, State[]>();
  private stateCount = 0;
  private readonly regions: Region[] = [];
  private readonly edges: [State, State][] = [];

  state(state: State, type = 'samples'): void {
    if (this.stateCount === MOST_STATES) return;
    const alike = this.statesByType.get(type) ?? [];
    alike.push(state.slice());
    this.statesByType.set(type, alike);
    this.stateCount++;
  }

  region(centre: State, radius: number, difficulty: Region['difficulty']): void {
    if (this.regions.length < MOST_REGIONS) this.regions.push({ centre: centre.slice(), radius, difficulty });
  }

  edge(from: State, to: State): void {
    if (this.edges.length < MOST_EDGES) this.edges.push([from.slice(), to.slice()]);
  }

  picture(result: Solved | Unsolved, title: string, caption: string): PathPicture {
    const { statesByType, stateCount, edges } = this;
    const { problem, scene, goal } = result.posed;
    const isCut = stateCount === MOST_STATES || edges.length === MOST_EDGES;
    const note = ` Only the first ${counted(stateCount, 'sample')} and ${counted(edges.length, 'edge')} are drawn.`;
    return {
      title,
      caption: isCut ? caption + note : caption,
      scene,
      space: problem.space,
      start: Float64Array.from(problem.start),
      goal,
      // The rarest are drawn last, on top.
      samples: [...statesByType]
        .map(([name, states]) => ({ name, states }))
        .sort((a, b) => b.states.length - a.states.length),
      // A ball of joint angles is no circle on the floor.
      regions: 'arm' in scene ? undefined : this.regions,
      edges,
      path: result.status === 'solved' ? result.planned : undefined,
    };
  }
}
