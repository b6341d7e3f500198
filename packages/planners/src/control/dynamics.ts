import { InputError, type State } from '@fleetweave/core';
import { checkPositive, isBox } from '@fleetweave/core/internal';

/** A control, and for how many seconds it is held. */
export interface Command {
  readonly control: Float64Array;
  readonly duration: number;
}

/** How a body answers its controls. Limits on the state itself, such as a top speed, are the checker's to enforce. */
export interface Dynamics {
  /** The corners of the box of controls. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** Seconds between the states of a path: short enough that the body bends only a little in one. */
  readonly timeStep: number;
  /** Writes the state after holding a control. `out` is never `state`. */
  propagate(state: State, control: Float64Array, duration: number, out: State): void;
  /** Commands that lead exactly from one state to another if nothing is in the way, where a formula is known. */
  connect?(from: State, to: State): readonly Command[];
}

/** A body's equations of motion, and the box of its controls, for `integrate`. */
export interface Equations extends Pick<Dynamics, 'low' | 'high'> {
  /** 0.1 by default. */
  readonly timeStep?: number;
  /** Writes how fast each number of the state changes. */
  readonly f: (state: State, control: Float64Array, rates: Float64Array) => void;
}

const SUBSTEPS = 4;

/** Dynamics from differential equations, by the classical Runge-Kutta method at a quarter of the time step. */
export function integrate({ low, high, f, timeStep = 0.1 }: Equations): Dynamics {
  let scratch: Float64Array[] = [];
  return checkedDynamics({
    low,
    high,
    timeStep,
    propagate(state, control, duration, out) {
      const size = state.length;
      if (scratch.at(0)?.length !== size) scratch = Array.from({ length: 5 }, () => new Float64Array(size));
      const [probe, k1, k2, k3, k4] = scratch;
      const ahead = (rates: Float64Array, time: number): State => {
        for (let at = 0; at < size; at++) probe[at] = out[at] + time * rates[at];
        return probe;
      };
      const steps = Math.ceil((SUBSTEPS * duration) / timeStep);
      const h = duration / steps;
      out.set(state);
      for (let step = 0; step < steps; step++) {
        f(out, control, k1);
        f(ahead(k1, h / 2), control, k2);
        f(ahead(k2, h / 2), control, k3);
        f(ahead(k3, h), control, k4);
        for (let at = 0; at < size; at++) out[at] += (h / 6) * (k1[at] + 2 * k2[at] + 2 * k3[at] + k4[at]);
      }
    },
  });
}

export function checkedDynamics(dynamics: Dynamics): Dynamics {
  const { low, high, timeStep } = dynamics;
  checkPositive('timeStep', timeStep);
  if (isBox(low, high)) return dynamics;
  throw new InputError(
    `The controls run from [${low.join(', ')}] to [${high.join(', ')}]. ` +
      'Give two equally long lists of finite numbers, the lower first.',
    ['dynamics'],
  );
}
