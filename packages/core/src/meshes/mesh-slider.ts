import type { Random } from '../random.js';
import { anywhereIn } from '../spaces/draws.js';
import type { Space, State } from '../spaces/space.js';
import type { BoxTree } from './box-tree.js';
import { Collider } from './collider.js';
import { TURN_SHARE } from './contacts.js';
import { isInBox, radiusOf, type Freedom } from './freedom.js';
import { gapsIn, type Gap } from './gaps.js';
import { Inflation } from './inflation.js';
import type { Shadow } from './shadow.js';
import { Slide } from './slide.js';
import type { Slider } from './sliding.js';

/**
 * Shadows are far quicker to slide along, but hide a way beneath an overhang. So once this many slides have
 * not ended a search, every few use the meshes themselves.
 */
const SLIDES_ON_SHADOWS = 1000;
const SLIDES_PER_SOLID = 4;
/** The gaps that are worth squeezing into, in radii of the body. */
const [NARROWEST, WIDEST] = [0.2, 2];

export interface IndexedScene {
  readonly body: BoxTree;
  readonly world: BoxTree;
  readonly freedom: Freedom;
  /** Only in the plane. */
  readonly shadow?: Shadow<Collider>;
}

export class MeshSlider implements Slider {
  readonly space: Space;
  readonly radius: number;
  private readonly onSolid: Slide;
  private readonly onRim: Slide;
  private readonly inflation: Inflation;
  private readonly drawGap: (random: Random) => Gap | undefined;
  private readonly spare = new Float64Array(7);
  private slides = 0;

  constructor(
    private readonly scene: IndexedScene,
    onCheck?: () => void,
  ) {
    const { body, world, freedom, shadow } = scene;
    const radius = (this.radius = radiusOf(body.mesh, freedom));
    this.space = freedom.space(TURN_SHARE * radius);
    this.onSolid = new Slide(new Collider(body, world), freedom, radius, onCheck);
    this.onRim = shadow ? new Slide(shadow.rim, freedom, radius, onCheck) : this.onSolid;
    this.inflation = new Inflation(body, world, freedom, radius, onCheck);
    this.drawGap = gapsIn(world, WIDEST * radius);
  }

  slide(from: State, target: State): State[] {
    const { freedom, shadow } = this.scene;
    if (!isInBox(freedom, target)) return [];
    const wantsSolid = ++this.slides > SLIDES_ON_SHADOWS && this.slides % SLIDES_PER_SOLID === 0;
    // Rims that never cross keep the shadows apart only if they start so.
    const isInOpen = !wantsSolid && shadow?.area.isFree(freedom.poseOf(from, this.spare));
    return (isInOpen ? this.onRim : this.onSolid).run(from, target);
  }

  squeeze(random: Random): State | undefined {
    const { space, radius } = this;
    const { freedom } = this.scene;
    const gap = this.drawGap(random);
    if (!gap || gap.width < NARROWEST * radius) return undefined;
    const state = anywhereIn(space, random)();
    state.set(gap.middle.slice(0, freedom.low.length));
    if (!isInBox(freedom, state)) return undefined;
    const pose = freedom.poseOf(state, new Float64Array(7));
    if (!this.inflation.run(pose, gap.width / (4 * radius))) return undefined;
    freedom.writeState(pose, state);
    return isInBox(freedom, state) ? state : undefined;
  }
}
