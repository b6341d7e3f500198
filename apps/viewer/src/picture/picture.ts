import type { Arm, FloorMap, RigidProblem, Shape, Space, State } from '@fleetweave/core';

/** One body and what stands in its way. */
export type Scene =
  | { readonly map: FloorMap; readonly shape: Shape }
  | { readonly map: FloorMap; readonly arm: Arm }
  | Pick<RigidProblem, 'world' | 'robot' | 'low' | 'high'>;

/** Samples of one type. Each group gets a colour of its own, and a place in the legend. */
interface SampleGroup {
  readonly name: string;
  readonly states: readonly State[];
}

/** A ball of the space, as a planner has judged it. It is drawn as the circle of that radius around its centre. */
interface PictureRegion {
  readonly centre: State;
  readonly radius: number;
  readonly difficulty: 'easy' | 'normal' | 'difficult';
}

/** A search for one body's path, successful or not. */
export interface PathPicture {
  readonly title: string;
  /** It may have several lines. */
  readonly caption?: string;
  readonly scene: Scene;
  /** Says how the body moves from one state to the next, on edges and on the path. */
  readonly space: Pick<Space, 'size' | 'interpolate'>;
  readonly start: State;
  readonly goal: State;
  readonly samples?: readonly SampleGroup[];
  readonly regions?: readonly PictureRegion[];
  readonly edges?: readonly (readonly [from: State, to: State])[];
  readonly path?: readonly State[];
}
