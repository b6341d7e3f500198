import type { Random, State } from '@fleetweave/core';
import type { World } from '../planner.js';
import type { Command, Dynamics } from './dynamics.js';

/** One time step, or less, of a command. */
export interface ControlStep extends Command {
  readonly from: State;
  readonly to: State;
}

/** Each halving brings a curve four times closer to its chords. Clearance makes most of them needless. */
const HALVINGS = 5;
const HALVINGS_WITH_CLEARANCE = 10;
/** How much longer a step's curve may be than the two chords through its middle. */
const CURVE_ALLOWANCE = 1.1;
const ROUNDING = 1e-6;

/** Applies controls, and checks what comes of them. */
export class Propagator {
  constructor(
    private readonly world: World,
    private readonly dynamics: Dynamics,
  ) {}

  /** Any control, for a whole number of time steps. */
  drawCommand(random: Random, mostSteps: number): Command {
    const { low, high, timeStep } = this.dynamics;
    const control = new Float64Array(low.length);
    for (let at = 0; at < low.length; at++) control[at] = low[at] + random() * (high[at] - low[at]);
    return { control, duration: timeStep * Math.floor(1 + random() * mostSteps) };
  }

  stateAfter(state: State, control: Float64Array, duration: number): State {
    const after = new Float64Array(state.length);
    this.dynamics.propagate(state, control, duration, after);
    this.world.space.axes?.forEach(({ period }, at) => {
      if (period) after[at] -= period * Math.round(after[at] / period);
    });
    return after;
  }

  /** The steps of some commands, unchecked. */
  unroll(start: State, commands: readonly Command[]): ControlStep[] {
    const steps: ControlStep[] = [];
    for (const { control, duration: whole } of commands) {
      const count = Math.ceil(whole / this.dynamics.timeStep - ROUNDING);
      for (let done = 0; done < count; done++) {
        const from = steps.at(-1)?.to ?? start;
        const duration = whole / count;
        steps.push({ control, duration, from, to: this.stateAfter(from, control, duration) });
      }
    }
    return steps;
  }

  /** The steps of the model's own way between two states, unchecked, if it has one. */
  connect(from: State, to: State): ControlStep[] | undefined {
    const steps = this.unroll(from, this.dynamics.connect?.(from, to) ?? []);
    const last = steps.pop();
    return last && this.coincide(last.to, to) ? [...steps, { ...last, to }] : undefined;
  }

  /** Whether two states differ by rounding alone. A car's distance cannot tell: it may be a whole loop. */
  coincide(a: State, b: State): boolean {
    return a.every((value, at) => {
      const [gap, period] = [value - b[at], this.world.space.axes?.[at].period];
      return Math.abs(period ? gap - period * Math.round(gap / period) : gap) < ROUNDING;
    });
  }

  /** The steps before the first whose chord is blocked. A chord is the space's own motion between the ends. */
  freePrefix(steps: readonly ControlStep[]): readonly ControlStep[] {
    const { checker } = this.world;
    const blocked = steps.findIndex(
      ({ from, to }) => !(to.every(Number.isFinite) && checker.isFree(to) && checker.isMotionFree(from, to)),
    );
    return blocked < 0 ? steps : steps.slice(0, blocked);
  }

  /**
   * Whether the true curve of a step is free, which may bulge from its chord. It is halved until the
   * clearance at the ends of each piece covers it, or until it is as good as its chords.
   */
  isCurveFree(step: ControlStep): boolean {
    const { space, checker } = this.world;
    const isPieceFree = (from: State, to: State, begin: number, end: number, halvings: number): boolean => {
      if (halvings === 0) return checker.isMotionFree(from, to);
      const time = (begin + end) / 2;
      const middle = this.stateAfter(step.from, step.control, time);
      if (!checker.isFree(middle)) return false;
      if (checker.clearance) {
        const length = CURVE_ALLOWANCE * (space.distance(from, middle) + space.distance(middle, to));
        if (checker.clearance(from) + checker.clearance(to) > length) return true;
      }
      return (
        isPieceFree(from, middle, begin, time, halvings - 1) &&
        isPieceFree(middle, to, time, end, halvings - 1)
      );
    };
    return isPieceFree(
      step.from,
      step.to,
      0,
      step.duration,
      checker.clearance ? HALVINGS_WITH_CLEARANCE : HALVINGS,
    );
  }
}
