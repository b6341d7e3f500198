import { HALF_TURN } from '../geometry/plane.js';
import type { State, Workspace } from '../spaces/space.js';
import { buildBoxTree, type BoxTree, type Mesh } from './box-tree.js';
import { Collider } from './collider.js';
import { isInBox, radiusOf, type Freedom } from './freedom.js';
import { MeshSlider, type IndexedScene } from './mesh-slider.js';
import { twistBetween } from './rigid-motion.js';
import { heightsOf, shadowColliders } from './shadow.js';
import type { Slider, SlidingChecker } from './sliding.js';

/**
 * Checks surface against surface: those that touch collide, and a body wholly inside another does not.
 * The checks are own properties and `slider` is not, so a copy with stricter checks does not slide past them.
 */
export class MeshChecker implements SlidingChecker {
  readonly workspace: Workspace;
  private readonly scene: IndexedScene;
  private readonly solid: Collider;
  private readonly radius: number;
  private readonly spareFrom = new Float64Array(7);
  private readonly spareTo = new Float64Array(7);
  private readonly twist = new Float64Array(6);

  constructor(
    body: Mesh,
    world: Mesh,
    private readonly freedom: Freedom,
  ) {
    const shadow = freedom.isPlanar ? shadowColliders(body, world) : undefined;
    this.scene = { body: buildBoxTree(body), world: buildBoxTree(world), freedom, shadow };
    this.solid = new Collider(this.scene.body, this.scene.world);
    this.workspace = workspaceOf(body, this.scene.world, freedom);
    this.radius = radiusOf(body, freedom);
  }

  readonly isFree = (state: State): boolean =>
    isInBox(this.freedom, state) && this.solid.isFree(this.freedom.poseOf(state, this.spareTo));

  readonly isMotionFree = (from: State, to: State): boolean => {
    const { freedom, twist } = this;
    // One pose is far cheaper to check than a motion, and most blocked motions end in collision.
    if (!isInBox(freedom, from) || !this.isFree(to)) return false;
    const pose = freedom.poseOf(from, this.spareFrom);
    twistBetween(pose, freedom.poseOf(to, this.spareTo), twist);
    const isAmbiguous = twist[3] ** 2 + twist[4] ** 2 + twist[5] ** 2 > HALF_TURN ** 2;
    return !isAmbiguous && this.solid.isFree(pose, twist);
  };

  readonly clearance = (state: State): number => {
    if (!isInBox(this.freedom, state)) return 0;
    // A unit of distance may be a turn of two radians, which moves the body's rim by twice its radius.
    return this.solid.distance(this.freedom.poseOf(state, this.spareTo)) / Math.max(1, 2 * this.radius);
  };

  slider(onCheck?: () => void): Slider {
    return new MeshSlider(this.scene, onCheck);
  }
}

function workspaceOf(body: Mesh, world: BoxTree, freedom: Freedom): Workspace {
  // A point of the plane stands for all the heights that the body has.
  const [bottom, top] = freedom.isPlanar ? heightsOf(body) : [0, 0];
  const probe = new Collider(buildBoxTree(Float64Array.of(0, 0, bottom, 0, 0, top, 0, 0, top)), world);
  const pose = Float64Array.of(0, 0, 0, 0, 0, 0, 1);
  return {
    low: freedom.low,
    high: freedom.high,
    clearance(point) {
      pose.set(point);
      return probe.distance(pose);
    },
    place(point, state) {
      state.set(point);
      return isInBox(freedom, state);
    },
  };
}
