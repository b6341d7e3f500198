import type { Bounds, Point } from '@fleetweave/core';

const PADDING = 20;
const FURTHEST_OUT = 0.5;
const CLOSEST_PIXELS_PER_METRE = 2000;

export interface Place {
  readonly x: number;
  readonly y: number;
}

export function placeAt([x, y]: Point): Place {
  return { x, y };
}

/** Which part of the floor is on screen. The floor is in metres with y up, the screen in CSS pixels with y down. */
export class Camera {
  width = 1;
  height = 1;
  /** Pixels to a metre. */
  scale = 1;
  private x = 0;
  private y = 0;
  private isFitted = true;

  constructor(private readonly bounds: Bounds) {}

  /** A view that nobody has moved keeps showing the whole floor. */
  resize(width: number, height: number): void {
    this.width = Math.max(1, width);
    this.height = Math.max(1, height);
    if (this.isFitted) this.fit();
  }

  fit(): void {
    const [minX, minY, maxX, maxY] = this.bounds;
    this.centreOn({ x: (minX + maxX) / 2, y: (minY + maxY) / 2 });
    this.scale = this.fittingScale();
    this.isFitted = true;
  }

  /** The centre stays within the floor's bounds, so the floor cannot be lost. */
  centreOn({ x, y }: Place): void {
    const [minX, minY, maxX, maxY] = this.bounds;
    this.x = Math.max(minX, Math.min(maxX, x));
    this.y = Math.max(minY, Math.min(maxY, y));
    this.isFitted = false;
  }

  /** Brings a place on screen. A fitted view has it already, even before it knows its size. */
  reveal(place: Place): void {
    if (!this.isFitted && !this.sees(place)) this.centreOn(place);
  }

  /** Moves the floor by so many pixels. */
  pan(right: number, down: number): void {
    this.centreOn({ x: this.x - right / this.scale, y: this.y + down / this.scale });
  }

  /** What lies under `pivot` stays there. */
  zoom(factor: number, pivot: Point = [this.width / 2, this.height / 2]): void {
    const held = this.toFloor(pivot);
    const fitting = this.fittingScale();
    const closest = Math.max(CLOSEST_PIXELS_PER_METRE, 8 * fitting);
    this.scale = Math.max(FURTHEST_OUT * fitting, Math.min(closest, this.scale * factor));
    const [left, top] = this.toScreen(held);
    this.pan(pivot[0] - left, pivot[1] - top);
  }

  toScreen({ x, y }: Place): Point {
    return [this.width / 2 + (x - this.x) * this.scale, this.height / 2 - (y - this.y) * this.scale];
  }

  toFloor([left, top]: Point): Place {
    return {
      x: this.x + (left - this.width / 2) / this.scale,
      y: this.y - (top - this.height / 2) / this.scale,
    };
  }

  /** Whether anything within `reach` metres of a place may be on screen. */
  sees({ x, y }: Place, reach = 0): boolean {
    return (
      (Math.abs(x - this.x) - reach) * this.scale <= this.width / 2 &&
      (Math.abs(y - this.y) - reach) * this.scale <= this.height / 2
    );
  }

  private fittingScale(): number {
    const [minX, minY, maxX, maxY] = this.bounds;
    const room = (pixels: number): number => Math.max(pixels / 2, pixels - 2 * PADDING);
    return Math.min(room(this.width) / (maxX - minX), room(this.height) / (maxY - minY));
  }
}
