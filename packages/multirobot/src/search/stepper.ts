/** The node of each robot, on that robot's own roadmap. */
export type Configuration = Int32Array;

/** LaCAM's configuration generator: each robot follows one edge or stands. Only the stepper knows what collides. */
export interface Stepper {
  /**
   * Fills in `next`, giving way in `order`, most urgent robot first. The first `forced` robots of the order
   * already have their node in `next`, and must keep it; the others have `NONE`. It may fail at will, but
   * for the search to be complete it must succeed when every robot is forced and nothing collides.
   */
  step(present: Configuration, order: Int32Array, forced: number, next: Configuration): boolean;

  /**
   * Asked after a step has failed: how many of its forced moves, from the first, can be made together.
   * It lets the search skip every other step that begins with the same clash.
   */
  compatibleMoves?(): number;
}
