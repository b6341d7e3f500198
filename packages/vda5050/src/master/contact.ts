import type { Addressee } from '../protocol/write.js';
import type { Factsheet, VehicleState } from '../protocol/read.js';

/** Seconds. A vehicle must report every 30, so one that has not for longer is gone. */
const SILENCE = 40;
/** States that seem old but have been coming in order for so many seconds are from a clock that was put back. */
const CLOCK_STEP = 3;
/** After so many seconds with only old states it is asked for a new one, lest they pass for such a clock's. */
const DOUBT = 1;

/** What has been heard of one vehicle. Times are seconds by the controller's clock. */
export class Contact {
  /** Its latest, since the controller started. */
  state: VehicleState | undefined;
  factsheet: Factsheet | undefined;
  heardAt = -Infinity;
  /** When a state last held a position. */
  locatedAt = -Infinity;
  private isCutOff = false;
  private seemingOld: { readonly since: number; readonly last: VehicleState } | undefined;

  /** `mapId`: the map that it first gave. Its positions on any other mean nothing here. */
  constructor(
    public addressee: Addressee | undefined,
    public mapId: string | undefined,
  ) {}

  isOnline(now: number): boolean {
    return this.state !== undefined && !this.isCutOff && now - this.heardAt < SILENCE;
  }

  isInDoubt(now: number): boolean {
    return now - (this.seemingOld?.since ?? now) > DOUBT;
  }

  /** A will may come late or be retained for ever, so it holds only until the next state. */
  cutOff(): void {
    this.isCutOff = true;
  }

  /** Takes a state and gives it, unless it is repeated or has been overtaken. */
  hear(said: VehicleState, now: number): VehicleState | undefined {
    const state = said.mapId === (this.mapId ?? said.mapId) ? said : { ...said, pose: undefined };
    if (this.state && !follows(state, this.state)) {
      const run = this.seemingOld;
      const since = run && follows(state, run.last) ? run.since : now;
      this.seemingOld = { since, last: state };
      if (now - since < CLOCK_STEP) return undefined;
    }
    this.state = state;
    this.heardAt = now;
    this.isCutOff = false;
    this.seemingOld = undefined;
    if (state.pose) [this.mapId, this.locatedAt] = [state.mapId, now];
    return state;
  }
}

/** Header ids begin again at each start, so they only break ties. With neither, messages count as they come. */
function follows(state: VehicleState, before: VehicleState): boolean {
  const gap = state.sentAt - before.sentAt;
  if (gap > 0 || gap < 0) return gap > 0;
  return state.headerId > before.headerId || (state.headerId === 0 && before.headerId === 0);
}
