import { stateAt } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { delayOf, waitingTimeOf, type Replay } from '../../replay/replay.js';

const GLANCES = 100;

export type Scene = Pick<Replay, 'tracks'>;

/** Two different robots, by their places in a scene. */
export type Pair = readonly [number, number];

/** The robot that loses most time to others, and its partner. The scenes are plans for the same robots. */
export function choosePair(scenes: readonly Scene[]): Pair {
  const losses = sumOver(scenes, ({ tracks }) =>
    tracks.map((track) => waitingTimeOf(track) + (delayOf(track) ?? 0)),
  );
  const robot = indexOfMost(losses);
  return [robot, partnerOf(scenes, robot)];
}

/** The robot with which one trades most waiting or, if it trades none, the one that comes nearest. */
export function partnerOf(scenes: readonly Scene[], robot: number): number {
  const best = (scores: number[]): number => indexOfMost(scores.with(robot, -Infinity));
  const waiting = sumOver(scenes, (scene) => waitingWith(scene, robot));
  if (waiting[best(waiting)] > 0) return best(waiting);
  return best(sumOver(scenes, (scene) => nearestPasses(scene, robot).map((distance) => -distance)));
}

function waitingWith({ tracks }: Scene, robot: number): number[] {
  const own = tracks[robot];
  return tracks.map((other) =>
    [
      ...own.waits.filter((wait) => wait.for === other.robot.id),
      ...other.waits.filter((wait) => wait.for === own.robot.id),
    ].reduce((sum, { from, to }) => sum + to - from, 0),
  );
}

function nearestPasses({ tracks }: Scene, robot: number): number[] {
  const own = tracks[robot];
  return tracks.map((other) => {
    const end = Math.max(own.cost, other.cost);
    const distances = Array.from({ length: GLANCES + 1 }, (_, glance) => {
      const [a, b] = [own, other].map(({ trajectory }) => stateAt(trajectory, (end * glance) / GLANCES));
      return norm(a.x - b.x, a.y - b.y);
    });
    return Math.min(...distances);
  });
}

function sumOver(scenes: readonly Scene[], scoresOf: (scene: Scene) => number[]): number[] {
  return scenes.map(scoresOf).reduce((sums, scores) => sums.map((sum, at) => sum + scores[at]));
}

function indexOfMost(scores: readonly number[]): number {
  return scores.reduce((best, score, at) => (score > scores[best] ? at : best), 0);
}
