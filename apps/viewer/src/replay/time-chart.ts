import { svg } from '../ui/dom.js';
import type { Clock } from './clock.js';
import { roundStep } from '../ui/round-step.js';
import { formatNumber } from '../ui/format.js';

const WIDTH = 308;
const MARGIN = { left: 30, right: 10, top: 8, bottom: 20 };

export interface ChartFrame {
  readonly label: string;
  readonly height: number;
  /** The ends of the axes, which begin at 0. */
  readonly duration: number;
  readonly top: number;
}

/** Axes for values over time, with a cursor. Dragging on it moves the clock. */
export class TimeChart {
  readonly element: SVGSVGElement;
  readonly cursor: SVGGElement;

  constructor(
    private readonly frame: ChartFrame,
    clock: Clock,
  ) {
    const { label, height, duration, top } = frame;
    this.cursor = svg('g', { class: 'cursor' }, svg('line', { y1: this.y(top), y2: this.y(0) }));
    const viewBox = `0 0 ${WIDTH} ${height}`;
    const element = svg('svg', { class: 'profile', viewBox, role: 'img', 'aria-label': label }, this.cursor);
    this.element = element;
    for (const value of ticks(top, 2)) {
      this.addLevel('grid', value);
      this.add(
        svg('text', { x: MARGIN.left - 6, y: this.y(value) + 3, 'text-anchor': 'end' }, formatNumber(value)),
      );
    }
    for (const time of ticks(duration, 3)) {
      this.add(
        svg('text', { x: this.x(time), y: height - 5, 'text-anchor': 'middle' }, `${formatNumber(time)} s`),
      );
    }

    const seek = (event: PointerEvent): void => {
      if (!element.hasPointerCapture(event.pointerId)) return;
      const { left, width } = element.getBoundingClientRect();
      const x = ((event.clientX - left) * WIDTH) / width;
      clock.pause();
      clock.seek(((x - MARGIN.left) / (this.x(duration) - MARGIN.left)) * duration);
    };
    element.addEventListener('pointerdown', (event) => {
      element.setPointerCapture(event.pointerId);
      seek(event);
    });
    element.addEventListener('pointermove', seek);
  }

  add(...marks: SVGElement[]): void {
    this.cursor.before(...marks);
  }

  addCurve(className: string, curve: readonly (readonly [time: number, value: number])[]): void {
    const points = curve.map(([time, value]) => `${this.x(time)},${this.y(value)}`).join(' ');
    this.add(svg('polyline', { class: className, points }));
  }

  addLevel(className: string, value: number): void {
    const y = this.y(value);
    this.add(svg('line', { class: className, x1: MARGIN.left, x2: WIDTH - MARGIN.right, y1: y, y2: y }));
  }

  show(time: number): void {
    this.cursor.setAttribute('transform', `translate(${this.x(time)})`);
  }

  x(time: number): number {
    return MARGIN.left + Math.min(1, time / this.frame.duration) * (WIDTH - MARGIN.left - MARGIN.right);
  }

  y(value: number): number {
    const { height, top } = this.frame;
    return height - MARGIN.bottom - (value / top) * (height - MARGIN.top - MARGIN.bottom);
  }
}

/** Round values from 0 up to `end`, with at least `gaps` steps between them. */
function ticks(end: number, gaps: number): number[] {
  const step = roundStep(end / gaps);
  return Array.from({ length: Math.floor(end / step) + 1 }, (_, index) => index * step);
}
