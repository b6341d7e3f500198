import type { Shape } from '@fleetweave/core';
import { boundsOf, describePlace } from '@fleetweave/core/internal';
import { delayOf, waitingTimeOf, type Track } from '../replay.js';
import type { Fact } from '../../ui/facts.js';
import { formatLimit, formatNumber, formatSeconds } from '../../ui/format.js';

const DRIVE_NAMES = { holonomic: 'Holonomic', differential: 'Differential', car: 'Car' };

export function costFacts(track: Track): Fact[] {
  const { cost, soloCost, loads } = track;
  if (loads) {
    return [
      ['Tasks done', formatNumber(loads.length)],
      ['Waited', formatSeconds(waitingTimeOf(track)), 'The time that it stood for others'],
    ];
  }
  const delay = delayOf(track);
  return [
    ['Cost', formatSeconds(cost), 'The time of its last motion'],
    ['Solo cost', soloCost === undefined ? '–' : formatSeconds(soloCost), 'Its cost with the others away'],
    ['Delay', delay === undefined ? '–' : `+${formatSeconds(delay)}`],
  ];
}

export function robotFacts({ robot, loads }: Track): Fact[] {
  const { drive, reverse, minTurnRadius, start, goal } = robot;
  const turning: Fact[] = drive === 'car' ? [['Min turn radius', `${formatNumber(minTurnRadius)} m`]] : [];
  const ending: Fact[] = loads ? [] : [['Goal', goal ? describePlace(goal) : 'None (idle)']];
  return [
    ['Drive', DRIVE_NAMES[drive] + (reverse ? '' : ', forwards only')],
    ['Footprint', describeShape(robot.shape)],
    ['Margin', `${formatNumber(robot.margin)} m`],
    ['Max speed', formatLimit(robot.maxSpeed, 'm/s')],
    ['Max acceleration', formatLimit(robot.maxAccel, 'm/s²')],
    ['Max turn rate', formatLimit(robot.maxTurnRate, 'rad/s')],
    ...turning,
    ['Start', describePlace(start)],
    ...ending,
  ];
}

function describeShape(shape: Shape): string {
  if (shape.kind === 'disc') return `Disc, radius ${formatNumber(shape.radius)} m`;
  const [minX, minY, maxX, maxY] = boundsOf(shape.points.flat());
  return `Polygon, ${formatNumber(maxX - minX)} × ${formatNumber(maxY - minY)} m`;
}
