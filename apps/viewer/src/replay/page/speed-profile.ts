import { stateAt } from '@fleetweave/core';
import type { Track } from '../replay.js';
import { svg } from '../../ui/dom.js';
import type { Clock } from '../clock.js';
import { speedCurve } from './speed-curve.js';
import { TimeChart } from '../time-chart.js';

/** A robot's speed over time, with its limit and its waits. */
export class SpeedProfile extends TimeChart {
  private readonly dot = svg('circle', { r: 3.5 });

  constructor(
    private readonly track: Track,
    clock: Clock,
  ) {
    const { maxSpeed } = track.robot;
    const curve = speedCurve(track.trajectory).filter(([time]) => time <= track.cost + 1e-6);
    const fastest = curve.reduce((most, [, speed]) => Math.max(most, speed), 0);
    const top = 1.1 * (Math.max(fastest, maxSpeed === Infinity ? 0 : maxSpeed) || 1);
    super({ label: 'Velocity profile', height: 140, duration: track.cost, top }, clock);

    const bands = track.waits.map((wait) => {
      const x = this.x(wait.from);
      const box = {
        x,
        y: this.y(top),
        width: Math.max(1, this.x(wait.to) - x),
        height: this.y(0) - this.y(top),
      };
      return svg('rect', box, svg('title', {}, `Waits for ${wait.for}`));
    });
    this.add(svg('g', { class: 'wait-bands' }, ...bands));
    this.addCurve('speed', curve);
    if (maxSpeed !== Infinity) this.addLevel('limit', maxSpeed);
    this.cursor.append(this.dot);
  }

  override show(time: number): void {
    super.show(time);
    this.dot.setAttribute('cy', String(this.y(stateAt(this.track.trajectory, time).speed)));
  }
}
