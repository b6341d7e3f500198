import { armJoints, euclideanSpace, provingChecker, type State } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { drawFrom, emptyCube, shareOf } from '../testing/draw.js';
import { ARM, DISC, PLANK, ROD, THREE_LINKS } from '../testing/scenes.js';
import { medialAxis } from './medial-axis.js';
import { workspaceGvd } from './workspace-gvd.js';

const isInCorridor = ([x]: State) => Math.abs(x - 5) < 1;

/** The gap between the two nearest walls' distances, in the left room or its mirror image. */
function inequality(x: number, y: number): number {
  const [left, up] = [5 - Math.abs(x - 5), y];
  const toBlock = (rise: number) => norm(Math.max(0, 4 - left), Math.max(0, rise));
  const [nearest, next] = [left, up, 10 - up, toBlock(up - 4.7), toBlock(5.3 - up)].sort((a, b) => a - b);
  return next - nearest;
}

describe('medialAxis', () => {
  const states = drawFrom(medialAxis(), DISC, 1000);

  it('gives states equally far from two walls', () => {
    expect(states.length).toBeGreaterThan(900);
    expect(Math.max(...states.map(([x, y]) => inequality(x, y)))).toBeLessThan(0.005);
  });

  it('draws samples into a passage from the walls around it', () => {
    expect(shareOf(states, isInCorridor)).toBeGreaterThan(0.02);
  });

  it('finds the ridge in SE(3), with a clearance that knows no depth', () => {
    const isOnRidge = ([, , z, qx, qy]: State) =>
      Math.abs(z - 5) < 0.01 || Math.abs(1 - 2 * (qx * qx + qy * qy)) < 0.01;
    const poses = drawFrom(medialAxis(), ROD, 300);
    expect(poses.length).toBeGreaterThan(100);
    expect(shareOf(poses, isOnRidge)).toBe(1);
  });

  it('finds nothing around one convex obstacle, or none', () => {
    const { space } = emptyCube(2);
    for (const clearance of [([x, y]: State) => norm(x - 0.5, y - 0.5) - 0.2, () => Infinity]) {
      expect(drawFrom(medialAxis(), { space, checker: provingChecker(space, clearance) }, 300)).toEqual([]);
    }
  });
});

describe('workspaceGvd', () => {
  it("puts a body's middle on the room's diagram, at any heading", () => {
    const states = drawFrom(workspaceGvd(), PLANK, 1500);
    const offsets = states.map(([x, y, theta]) =>
      inequality(x + 0.45 * Math.cos(theta), y + 0.45 * Math.sin(theta)),
    );
    expect(Math.max(...offsets)).toBeLessThan(0.005);
    expect(shareOf(states, ([, , theta]) => theta > 0)).toBeCloseTo(0.5, 1);
    expect(shareOf(states, isInCorridor)).toBeGreaterThan(0.02);
  });

  it('follows the diagram into a slit that few points retract to', () => {
    // A hall 100 wide, and a slit 1 wide and 10 long between two thin fins in its middle.
    const toFins = (x: number, y: number) => norm(Math.max(0, Math.abs(x) - 5), Math.abs(y) - 0.5);
    const clearance = ([x, y]: State) => Math.min(toFins(x, y), 50 - Math.abs(x), 50 - Math.abs(y));
    const [low, high] = [
      [-50, -50],
      [50, 50],
    ];
    const space = euclideanSpace(low, high);
    const place = (point: State, state: State) => (state.set(point), true);
    const checker = { ...provingChecker(space, clearance), workspace: { low, high, clearance, place } };
    const inSlit = drawFrom(workspaceGvd(), { space, checker }, 6000).filter(([x, y]) => norm(x, y) < 5);
    expect(new Set(inSlit.map(([x]) => Math.floor(x))).size).toBeGreaterThan(7);
  });

  it("puts an arm's tip there", () => {
    const tips = drawFrom(workspaceGvd(), ARM, 100).map((state) => armJoints(THREE_LINKS, state).slice(-2));
    expect(tips.length).toBeGreaterThan(10);
    expect(Math.max(...tips.map(([x, y]) => inequality(x, y)))).toBeLessThan(2.1 * THREE_LINKS.radius);
  });
});
