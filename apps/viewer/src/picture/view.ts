import type { Bounds, Point, State } from '@fleetweave/core';

/** A scene as seen from one side. */
export interface View {
  /** What to call it, where there are several. */
  readonly label?: string;
  readonly bounds: Bounds;
  /** Where a state is marked: the body's reference point, or an arm's tip. */
  place(state: State): Point;
  /** SVG elements. */
  obstacles(pen: Pen): string;
  body(pen: Pen, state: State): string;
}

/** Writes a view's points as SVG path data, in pixels. */
export class Pen {
  constructor(
    /** Pixels to a unit of the scene. */
    readonly scale: number,
    /** The pixel of the scene's origin. */
    private readonly origin: Point,
  ) {}

  pixel([x, y]: Point): Point {
    return [this.origin[0] + this.scale * x, this.origin[1] - this.scale * y];
  }

  line(points: readonly Point[]): string {
    return `M${points.map((point) => this.pixel(point).map(rounded).join(' ')).join('L')}`;
  }

  polygon(points: readonly Point[]): string {
    return `${this.line(points)}Z`;
  }

  circle([x, y]: Point, radius: number): string {
    const pixels = rounded(this.scale * radius);
    const half = (side: number): string => `a${pixels} ${pixels} 0 1 0 ${2 * side * pixels} 0`;
    return `${this.line([[x - radius, y]])}${half(1)}${half(-1)}Z`;
  }
}

export function rounded(pixels: number): number {
  return Math.round(10 * pixels) / 10;
}

export function svgPath(className: string, data: string): string {
  return data === '' ? '' : `<path class="${className}" d="${data}"/>`;
}
