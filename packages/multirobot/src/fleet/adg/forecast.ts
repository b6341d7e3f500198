import type { Reservation, Schedule } from './schedule.js';

/**
 * Plays the order of passage through from where the robots are, grant by grant, and gives each reservation the
 * times that follow. False if some robot never gets to the end of its schedule: that order would deadlock.
 * A robot is expected to enter a leg no sooner than `headway` after the one before it has left.
 */
export function forecast(schedules: readonly Schedule[], now: number, headway: number): boolean {
  /** For each robot, the number of its first reservation that has no time yet, and when it could enter that. */
  const next = schedules.map(({ granted }) => granted + 1);
  const ready = schedules.map((schedule) => timeGrant(schedule, now));
  const followers = schedules.map((): Schedule[] => []);
  const isKnownToLeave = ({ schedule, number }: Reservation): boolean => number + 1 < next[schedule.robot];

  const moving = schedules.filter(({ reservations }) => reservations.length > 0);
  let unfinished = moving.length;
  for (let schedule = moving.pop(); schedule; schedule = moving.pop()) {
    const { robot, reservations } = schedule;
    const first = schedule.indexOf(next[robot]);
    let at = first;
    for (; at < reservations.length; at++) {
      const reservation = reservations[at];
      let enter = ready[robot];
      let awaited: Reservation | undefined;
      for (const leader of reservation.after) {
        if (leader.isGone) continue;
        if (isKnownToLeave(leader)) enter = Math.max(enter, leader.leave + headway);
        else awaited = leader;
        if (awaited) break;
      }
      if (awaited) {
        followers[awaited.schedule.robot].push(schedule);
        break;
      }
      reservations[at - 1].leave = reservation.enter = enter;
      ready[robot] = enter + reservation.leg.duration;
      next[robot]++;
    }
    if (at === reservations.length) unfinished--;
    if (at > first) moving.push(...followers[robot].splice(0));
  }
  return unfinished === 0;
}

/** When a robot is expected at the end of a reservation, by the last forecast. */
export function expectedEnd({ enter, leg, number, schedule }: Reservation, now: number): number {
  return number <= schedule.finished ? now : Math.max(now, enter + leg.duration);
}

/** Gives the time at which the robot will have driven all that it was granted. */
function timeGrant(schedule: Schedule, now: number): number {
  let time = schedule.finishedAt;
  let previous: Reservation | undefined;
  for (const reservation of schedule.reservations) {
    if (!reservation.isGranted) break;
    reservation.enter = Math.max(time, reservation.grantedAt);
    if (previous) previous.leave = reservation.enter;
    time = expectedEnd(reservation, now);
    previous = reservation;
  }
  return time;
}
