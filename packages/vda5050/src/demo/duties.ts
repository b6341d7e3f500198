/** The predefined actions of VDA 5050 2.1 (section 6.8), and how they block each other (6.12). */
import { hasOrder, isOpen, warn, type Duty, type Memory } from './memory.js';
import type { DemoAction } from './read-commands.js';

export const NODE_ACTIONS = ['pick', 'drop', 'startCharging', 'stopCharging'];
export const INSTANT_ACTIONS = [
  'cancelOrder',
  'startPause',
  'stopPause',
  'stateRequest',
  'factsheetRequest',
  'startCharging',
  'stopCharging',
];

/** An order may last all day, and its vehicle be polled all that time. */
const MOST_INSTANT_STATES = 8;

/** Carries out an instant action, unless it is a repeat. */
export function obey(job: DemoAction, memory: Memory): void {
  if (memory.duties.some(({ actionId }) => actionId === job.actionId)) return;
  const duty: Duty = { ...job, status: 'RUNNING', isDue: false, secondsLeft: 0 };
  if (!INSTANT_ACTIONS.includes(job.actionType)) {
    fail(duty, memory, `The vehicle has no instant action ${job.actionType}.`);
  } else if (job.actionType !== 'cancelOrder') {
    finish(duty, memory);
  } else if (!hasOrder(memory)) {
    fail(duty, memory, 'There is no order to cancel.', 'noOrderToCancel');
  } else {
    failOrderDuties(memory);
  }
  const ended = memory.duties.filter((other) => other.sequenceId === undefined && !isOpen(other));
  const forgotten = ended.slice(0, 1 - MOST_INSTANT_STATES);
  memory.duties = [...memory.duties.filter((other) => !forgotten.includes(other)), duty];
}

/** Forgets the order of a vehicle that stands. Its ids stay. */
export function dropOrder(memory: Memory): void {
  failOrderDuties(memory);
  for (const cancellation of memory.duties.filter(isOpen)) cancellation.status = 'FINISHED';
  memory.steps = [];
}

/** Of the actions whose nodes have been reached, those that may run now. One that is HARD runs alone. */
export function runnable(due: readonly Duty[]): readonly Duty[] {
  const hard = due.findIndex(({ blockingType }) => blockingType === 'HARD');
  return hard < 0 ? due : due.slice(0, Math.max(hard, 1));
}

/** Gives an action its effect, or fails it if it can have none. */
export function finish(duty: Duty, memory: Memory): void {
  duty.status = 'FINISHED';
  switch (duty.actionType) {
    case 'pick':
      if (memory.load) fail(duty, memory, 'The vehicle is loaded already.');
      else memory.load = { loadId: duty.loadId, loadType: duty.loadType };
      break;
    case 'drop':
      if (memory.load) memory.load = undefined;
      else fail(duty, memory, 'There is no load to drop.');
      break;
    case 'startCharging':
    case 'stopCharging':
      memory.isCharging = duty.actionType === 'startCharging';
      break;
    case 'startPause':
    case 'stopPause':
      memory.isPaused = duty.actionType === 'startPause';
  }
}

export function fail(duty: Duty, memory: Memory, description: string, errorType = 'actionError'): void {
  duty.status = 'FAILED';
  warn(memory, errorType, description, { actionId: duty.actionId });
}

function failOrderDuties({ duties }: Memory): void {
  for (const duty of duties) if (duty.sequenceId !== undefined && isOpen(duty)) duty.status = 'FAILED';
}
