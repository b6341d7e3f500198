import type { InputError, RigidProblem } from '@fleetweave/core';
import { decimalOf, Field } from '@fleetweave/core/internal';
import { errorAt, located, quoted, within } from '../text/source.js';
import { linesOf, type TextFile } from '../text/text-file.js';

/** The `[problem]` section of an OMPL.app `.cfg`. The other sections are for OMPL's own benchmarks. */
export class ProblemSection {
  private readonly entries = new Map<string, { value: string; line: number }>();

  constructor(private readonly input: TextFile) {
    const { file } = input;
    let section = '';
    for (const { text: written, line } of linesOf(input)) {
      const text = written.replace(/^;.*|#.*/, '').trim();
      const heading = /^\[(.*)\]$/.exec(text);
      if (heading) section = heading[1].trim().toLowerCase();
      if (heading || text === '' || section !== 'problem') continue;
      const equals = text.indexOf('=');
      if (equals < 1) throw errorAt(file, line, `${quoted(text)} sets nothing. Write it as key = value.`);
      const key = text.slice(0, equals).trim().toLowerCase();
      const earlier = this.entries.get(key);
      if (earlier) throw errorAt(file, line, `${key} is also set on line ${earlier.line}. Keep one.`);
      const value = text.slice(equals + 1).trim();
      this.entries.set(key, { value: value.replace(/^(["'])(.*)\1$/, '$2'), line });
    }
    if (this.entries.size === 0) {
      throw errorAt(file, undefined, 'There is nothing under [problem]. Name an OMPL.app .cfg file.');
    }
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  error(key: string, message: string): InputError {
    return errorAt(this.input.file, this.entries.get(key)?.line, message, key.split('.'));
  }

  text(key: string): string {
    const value = this.entries.get(key)?.value;
    if (value) return value;
    throw this.error(key, `[problem] gives no ${key}. Add a line "${key} = ...".`);
  }

  number(key: string): number {
    const value = decimalOf(this.text(key));
    if (value !== undefined) return value;
    throw this.error(key, `${key} is "${this.text(key)}". Write a number such as -1.5.`);
  }

  /** Radians, with a warning where they look like degrees. */
  angle(key: string): number {
    const { file, notify } = this.input;
    const line = this.entries.get(key)?.line;
    const root = new Field({ [key]: this.number(key) }, (warning) => notify?.(located(file, line, warning)));
    return within({ file, lineOf: () => line }, () => root.get(key).angle());
  }
}

/** The bounds, the start and the goal. A problem that gives neither end a z is planar. */
export function readPlaces(section: ProblemSection): Pick<RigidProblem, 'low' | 'high' | 'start' | 'goal'> {
  const axes = section.has('start.z') || section.has('goal.z') ? ['x', 'y', 'z'] : ['x', 'y'];
  const pointAt = (prefix: string): number[] => axes.map((axis) => section.number(`${prefix}.${axis}`));
  const [low, high] = [pointAt('volume.min'), pointAt('volume.max')];
  axes.forEach((axis, at) => {
    if (low[at] <= high[at]) return;
    const key = `volume.max.${axis}`;
    throw section.error(key, `${key} is ${high[at]}. Give at least the minimum, ${low[at]}.`);
  });

  const [start, goal] = ['start', 'goal'].map((end) => {
    const position = pointAt(end);
    position.forEach((value, at) => {
      if (value >= low[at] && value <= high[at]) return;
      const key = `${end}.${axes[at]}`;
      throw section.error(key, `${key} is ${value}. Keep it in the volume, from ${low[at]} to ${high[at]}.`);
    });
    const angle = section.angle(`${end}.theta`);
    if (axes.length === 2) return [...position, angle];
    const axis = pointAt(`${end}.axis`);
    const length = Math.hypot(...axis);
    if (length === 0 && angle !== 0) {
      throw section.error(`${end}.axis.x`, `${end}.axis is 0, 0, 0. Give the direction to turn about.`);
    }
    const scale = length === 0 ? 0 : Math.sin(angle / 2) / length;
    return [...position, ...axis.map((part) => scale * part), Math.cos(angle / 2)];
  });
  return { low, high, start, goal };
}
