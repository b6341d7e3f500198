import type { Point } from '../geometry/plane.js';
import { InputError, type FieldPath } from '../input-error.js';
import { decimalOf } from './decimal.js';
import { checkLimit, LIMITS, type Limit } from './limits.js';
import { nearestName } from './nearest-name.js';

/** Beyond this, in metres, a double no longer resolves a micrometre. */
const FARTHEST = 1e9;

/** A little over a full turn, which is often rounded up. */
const WIDEST_ANGLE = 6.3;

/** Hears of a value that is taken as written, but is probably a slip. */
export type Warn = (warning: string, field: FieldPath) => void;

/**
 * An unchecked value that knows where it sits in its input, so that every complaint can say so.
 *
 * @example
 * const speed = new Field(JSON.parse(text)).get('robots').items()[0].get('maxSpeed').positive();
 */
export class Field {
  /** `parent` is the field that holds this one under `key` or, at the top, whoever hears of warnings. */
  constructor(
    readonly value: unknown,
    private readonly parent?: Field | Warn,
    private readonly key?: string | number,
  ) {}

  get path(): FieldPath {
    return this.parent instanceof Field && this.key !== undefined ? [...this.parent.path, this.key] : [];
  }

  get isGiven(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get isMapping(): boolean {
    return typeof this.value === 'object' && this.value !== null && !Array.isArray(this.value);
  }

  /** The field itself, or undefined where it is left out or null. */
  get optional(): this | undefined {
    return this.isGiven ? this : undefined;
  }

  /** Throws, with the field's name as the subject of the sentence: "robots[2].radius " + complaint. */
  refuse(complaint: string): never {
    throw new InputError(`${this.subject()} ${complaint}`, this.path);
  }

  mustBe(expected: string): never {
    return this.refuse(
      this.isGiven ? `must be ${expected}, not ${quote(this.value)}.` : `is missing. Give ${expected}.`,
    );
  }

  get(key: string): Field {
    const mapping = this.mapping();
    return new Field(Object.hasOwn(mapping, key) ? mapping[key] : undefined, this, key);
  }

  keys(limit: Limit = 'entries'): string[] {
    const keys = Object.keys(this.mapping());
    this.checkCount(limit, keys.length);
    return keys;
  }

  /** Refuses any other key, since a misspelt limit would silently become no limit. */
  allowKeys(known: readonly string[]): this {
    for (const key of this.keys()) {
      if (known.includes(key)) continue;
      if (/^\d+$/.test(key) && !this.get(key).isGiven) {
        this.refuse(`has a stray ${key}, as a decimal comma would leave. Write decimals with a point.`);
      }
      const near = nearestName(key, known);
      this.get(key).refuse(
        `is not a known key. ${near ? `Did you mean "${near}"?` : `Use one of: ${known.join(', ')}.`}`,
      );
    }
    return this;
  }

  items(expected = 'a list', limit: Limit = 'entries'): Field[] {
    if (!Array.isArray(this.value)) return this.mustBe(expected);
    this.checkCount(limit, this.value.length);
    return Array.from(this.value, (item, at) => new Field(item, this, at));
  }

  /** A finite number, in quotes or not. */
  number(expected = 'a number', isAllowed?: (value: number) => boolean): number {
    const { value: written } = this;
    const value = typeof written === 'string' ? decimalOf(written) : written;
    if (typeof value === 'number' && Number.isFinite(value) && isAllowed?.(value) !== false) return value;
    if (typeof written === 'string' && /^\s*[+-]?\d+,[\d.,]+\s*$/.test(written)) {
      this.refuse(`is ${quote(written)}, whose comma may mark decimals or thousands. Write it as in 1234.5.`);
    }
    return this.mustBe(expected);
  }

  positive(): number {
    return this.number('a number above 0', (value) => value > 0);
  }

  nonNegative(): number {
    return this.number('a number, 0 or more', (value) => value >= 0);
  }

  /** A size in metres: above 0, and within the range of coordinates. */
  length(): number {
    this.positive();
    return this.coordinate();
  }

  /** Radians. A value beyond a full turn is kept, and draws a warning about degrees. */
  angle(): number {
    const angle = this.coordinate();
    if (Math.abs(angle) <= WIDEST_ANGLE) return angle;
    const radians = Number(((angle * Math.PI) / 180).toFixed(4));
    const warning = `is ${angle}, which looks like degrees. Angles are radians: for ${angle} degrees, write ${radians}.`;
    this.warn(`${this.subject()} ${warning}`, this.path);
    return angle;
  }

  coordinate(): number {
    const value = this.number();
    return Math.abs(value) <= FARTHEST ? value : this.mustBe(`within ${FARTHEST} of 0`);
  }

  /** A list of `fewest` to `most` coordinates. `form` shows it to the user, as in "[x, y]". */
  coordinates(form: string, fewest: number, most = fewest): number[] {
    const { value } = this;
    if (!Array.isArray(value) || value.length < fewest || value.length > most) this.mustBe(form);
    return this.items().map((item) => item.coordinate());
  }

  point(): Point {
    const [x, y] = this.coordinates('[x, y]', 2);
    return [x, y];
  }

  /** True or false, in quotes or not. */
  boolean(): boolean {
    const { value } = this;
    if (typeof value === 'string' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
    return typeof value === 'boolean' ? value : this.mustBe('true or false');
  }

  /** Text that is not blank. A number will do, since YAML makes one of `id: 7`. */
  text(expected = 'a name'): string {
    const { value } = this;
    if (typeof value === 'number') return String(value);
    return typeof value === 'string' && value.trim() !== '' ? value : this.mustBe(expected);
  }

  oneOf<Name extends string>(names: readonly Name[]): Name {
    const found = names.find((name) => name === this.value);
    if (found !== undefined) return found;
    const near = typeof this.value === 'string' ? nearestName(this.value, names) : undefined;
    if (near) this.refuse(`cannot be ${quote(this.value)}. Did you mean "${near}"?`);
    return this.mustBe(`one of ${names.slice(0, 8).join(', ')}${names.length > 8 ? ', ...' : ''}`);
  }

  private mapping(): Readonly<Record<string, unknown>> {
    return this.isMapping ? (this.value as Record<string, unknown>) : this.mustBe('a set of keys and values');
  }

  private checkCount(limit: Limit, count: number): void {
    if (count > LIMITS[limit].most) checkLimit(limit, count, `Shorten ${this.subject()}.`, this.path);
  }

  private warn(warning: string, path: FieldPath): void {
    if (this.parent instanceof Field) this.parent.warn(warning, path);
    else this.parent?.(warning, path);
  }

  private subject(): string {
    const steps = this.path.map((key, at) =>
      typeof key === 'number' ? `[${key}]` : `${at > 0 ? '.' : ''}${cutShort(key)}`,
    );
    return steps.join('') || 'The top level';
  }
}

function cutShort(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}...` : text;
}

/** A value as the user wrote it, cut short. */
function quote(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(cutShort(value));
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth > 1) return '...';
  const parts = Array.isArray(value)
    ? value.slice(0, 6).map((item) => quote(item, depth + 1))
    : Object.entries(value)
        .slice(0, 6)
        .map(([key, item]) => `${cutShort(key)}: ${quote(item, depth + 1)}`);
  const shown = parts.slice(0, 5).join(', ') + (parts.length > 5 ? ', ...' : '');
  return Array.isArray(value) ? `[${shown}]` : `{ ${shown} }`;
}
