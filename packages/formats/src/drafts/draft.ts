import type { Point, Random } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';

/** A position, or the id of a node. */
export type Place = Point | string;

/** Robots and work for a floor that has none: the part of a scenario that its author goes on to edit. */
export interface Draft {
  readonly defaults: Readonly<Record<string, string | number>>;
  readonly robots: readonly { readonly id: string; readonly start: Place; readonly goal?: Place }[];
  readonly stations?: Readonly<Record<string, Place>>;
  readonly tasks?: {
    readonly rate: number;
    readonly count: number;
    readonly dwell: number;
    readonly pickups?: readonly string[];
    readonly dropoffs?: readonly string[];
  };
}

export interface FleetWish {
  /** Without it, as many as suit the floor, and 8 at most. */
  readonly count?: number;
  readonly radius: number;
  readonly random: Random;
}

export const USUAL_FLEET = 8;
export const WAREHOUSE_ROBOT = { drive: 'differential', maxSpeed: 1.5, maxAccel: 1, maxTurnRate: 2 };

const DWELL = 2;
const TASKS_EACH = 5;
/** A rough guess at a task, with its two trips and its stops: seconds for each metre between stations, and besides. */
const TASK_TIME = { perMetre: 3, besides: 15 };
const BUSY_SHARE = 0.6;

export function robotId(index: number): string {
  return `robot-${index + 1}`;
}

/** Random tasks, at a rate that a fleet should keep up with. */
export function demandFor(robots: number, stations: readonly Point[]): NonNullable<Draft['tasks']> {
  const hops = stations.map(([x, y], at) => {
    const [farX, farY] = stations[(at + (stations.length >> 1)) % stations.length];
    return norm(farX - x, farY - y);
  });
  const meanHop = hops.reduce((sum, hop) => sum + hop) / hops.length;
  const rate = (BUSY_SHARE * robots) / (TASK_TIME.perMetre * meanHop + TASK_TIME.besides);
  return { rate: Number(rate.toPrecision(2)), count: TASKS_EACH * robots, dwell: DWELL };
}
