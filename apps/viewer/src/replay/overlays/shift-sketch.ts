import type { SiteEvent } from '@fleetweave/core';

/** What a replay shows of a shift, besides the motion. The result of `simulateShift` has it all. */
export interface ShiftResults {
  readonly metrics: {
    readonly duration: number;
    readonly tasksDone: number;
    readonly throughput: number;
    readonly taskTime: { readonly median: number; readonly percentile95: number };
    readonly utilisation: number;
    readonly waiting: number;
    readonly planningLatencyMs: { readonly median: number; readonly percentile95: number };
  };
  readonly history: Readonly<Record<'delivered' | 'open' | 'busy' | 'waiting', readonly number[]>> & {
    readonly step: number;
    readonly heat: {
      readonly side: number;
      readonly squares: readonly (readonly [number, number, number])[];
    };
  };
  readonly tasks: readonly {
    readonly id: string;
    readonly robot?: string;
    readonly releasedAt: number;
    readonly pickedAt?: number;
    readonly deliveredAt?: number;
    readonly reason?: string;
  }[];
}

export interface ShiftSketch extends ShiftResults {
  readonly events: readonly SiteEvent[];
}
