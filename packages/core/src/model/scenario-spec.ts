import type { GridMap } from '../maps/floor-map.js';
import type { SiteEvent } from './events.js';
import type { LaneGraph } from './lanes.js';
import type { Drive } from './robot.js';

// The lengths of lists of numbers are checked at run time, so that a list built with `map` needs no cast.

/** A polygon or a circle. With `sigma` or `covariances` it is uncertain. */
export type ObstacleSpec =
  | {
      readonly polygon: readonly (readonly number[])[];
      /** The standard deviation of each corner's position. */
      readonly sigma?: number;
      /** `[sxx, sxy, syy]` for each corner. */
      readonly covariances?: readonly (readonly number[])[];
    }
  | {
      readonly circle: { readonly center: readonly number[]; readonly radius: number };
      readonly sigma?: number;
    };

/** A rectangular floor, and what stands on it. */
export interface ShapeMapSpec {
  readonly kind?: 'shapes';
  /** `[xmin, ymin, xmax, ymax]`. The edge is a wall. */
  readonly bounds: readonly number[];
  readonly obstacles?: readonly ObstacleSpec[];
}

/** `[x, y]` or `[x, y, heading]`; on lanes, also a node's id or `[id, heading]`. */
export type PlaceSpec = readonly number[] | string | number | readonly [id: string, heading: number];

/** A robot as a user writes it. What is left out comes from the scenario's `defaults`. */
export interface RobotSpec {
  readonly id?: string | number;
  /** A disc. Give this or `footprint`. */
  readonly radius?: number;
  /** A simple polygon of `[x, y]` corners in the body frame, +x forward. */
  readonly footprint?: readonly (readonly number[])[];
  /** Holonomic by default. A car needs `minTurnRadius`. */
  readonly drive?: Drive;
  /** Whether it may drive backwards; true by default. */
  readonly reverse?: boolean;
  /** 1 m/s by default. */
  readonly maxSpeed?: number;
  /** Unlimited by default. */
  readonly maxAccel?: number;
  /** Unlimited by default. */
  readonly maxTurnRate?: number;
  readonly minTurnRadius?: number;
  /** Room kept free around the body; 0 by default. */
  readonly margin?: number;
  /** Seconds of driving on a full charge, seconds to charge from empty, and the share left at the start (1). */
  readonly battery?: { readonly runtime: number; readonly chargeTime: number; readonly level?: number };
  /** The heading is 0 by default; at a node given by its id, it is that of the first lane out. */
  readonly start?: PlaceSpec;
  /** At any heading, unless one is given. A robot without a goal is idle. */
  readonly goal?: PlaceSpec;
}

/** A lane between the ids of two nodes. */
export interface EdgeSpec {
  readonly from: string | number;
  readonly to: string | number;
  /** "a-b" by default, for an edge from a to b. */
  readonly id?: string | number;
  /** False by default. */
  readonly twoWay?: boolean;
  /** The `[x, y]` points along a lane that is not straight. */
  readonly via?: readonly (readonly number[])[];
  readonly maxSpeed?: number;
  /** The ids of the robots that may not use it. */
  readonly barred?: readonly (string | number)[];
}

/** Lanes as a user writes them. */
export interface LanesSpec {
  /** `[x, y]` by id. */
  readonly nodes: Readonly<Record<string, readonly number[]>>;
  readonly edges: readonly EdgeSpec[];
}

/** A `Task` as a user writes it. Its numbers are 0 by default. */
export interface TaskSpec {
  readonly id: string | number;
  readonly pickup: string;
  readonly dropoff: string;
  readonly release?: number;
  readonly dwell?: number;
  readonly priority?: number;
}

/** Random tasks, between all stations but chargers and parking places unless some are named. */
export interface DemandSpec {
  readonly rate?: number;
  readonly count?: number;
  readonly pickups?: readonly string[];
  readonly dropoffs?: readonly string[];
  readonly dwell?: number;
}

/** A time, one of the verbs with the name of its subject, and a shape for what appears or closes. */
export type EventSpec = Readonly<Partial<Record<SiteEvent['type'], string | number>>> & {
  readonly at: number;
  readonly polygon?: readonly (readonly number[])[];
  readonly circle?: { readonly center: readonly number[]; readonly radius: number };
};

/** A scenario as a user writes it, in metres, seconds and radians. */
export interface ScenarioSpec {
  /** For editors, and otherwise ignored. */
  readonly $schema?: string;
  readonly version?: 1;
  /** With lanes it may be left out, and is then an empty room round them. */
  readonly map?: ShapeMapSpec | GridMap;
  /** Given these, robots drive nowhere else, and every start, goal and station is a node. */
  readonly lanes?: LanesSpec | LaneGraph;
  readonly defaults?: RobotSpec;
  readonly robots: readonly RobotSpec[];
  readonly stations?: Readonly<Record<string, PlaceSpec>>;
  /** The stations at which idle robots wait, and those at which they charge. */
  readonly parking?: readonly string[];
  readonly chargers?: readonly string[];
  /** Loads to carry between stations in a shift. */
  readonly tasks?: readonly TaskSpec[] | DemandSpec;
  /** In place of tasks: places to visit, dealt out to the robots in turn. */
  readonly goals?: readonly PlaceSpec[];
  readonly events?: readonly EventSpec[];
}
