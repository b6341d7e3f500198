import { frame, line } from '@observablehq/plot';
import type { Track } from '../../replay/replay.js';
import { html, svg } from '../../ui/dom.js';
import type { Clock } from '../../replay/clock.js';
import { DiagramAxis } from '../coordination/diagram-axis.js';
import { blockedRegions, routeThrough, type Block } from '../coordination/diagram.js';
import { chart } from './axes.js';

type Scale = (progress: number) => number;

export interface DiagramChart {
  readonly element: Element;
  /** Stops following the clock. */
  readonly release: () => void;
}

/** The coordination diagram of two robots in one plan, with a dot for the time on the clock. */
export function diagramChart(tracks: readonly Track[], colour: string, clock: Clock): DiagramChart {
  const [across, up] = tracks.map((track) => new DiagramAxis(track));
  const blocks = blockedRegions(across, up);
  const now = svg('circle', { class: 'now', r: 4.5, fill: colour });
  let release = (): void => undefined;

  const [x, y] = [across, up].map(({ length, track }) => ({
    // A robot that stands still has one position, which then fills its axis.
    domain: [0, length || 1],
    ticks: length > 0 ? 6 : [0],
    tickSize: 4,
    tickPadding: 4,
    label: `${track.robot.id}: metres along its route`,
  }));
  const drawing = chart({
    height: 400,
    marginBottom: 42,
    marginLeft: 48,
    marginRight: 10,
    x,
    y,
    marks: [
      (_, scales) =>
        svg('path', {
          class: 'blocked',
          d: outline(blocks, across, up, scales.x as Scale, scales.y as Scale),
        }),
      frame({ stroke: 'var(--edge)' }),
      line(routeThrough(across, up), { stroke: colour, strokeWidth: 2.25, className: 'route' }),
      (_, scales) => {
        release = clock.watch(() => {
          now.setAttribute('cx', String((scales.x as Scale)(across.progressAt(clock.time))));
          now.setAttribute('cy', String((scales.y as Scale)(up.progressAt(clock.time))));
        });
        return now;
      },
    ],
  });
  const remark = blocks.length === 0 ? html('small', {}, 'These two routes never meet.') : '';
  return { element: html('div', { class: 'diagram' }, drawing, remark), release };
}

/** All strips as one path, so that no seams show between them. */
function outline(blocks: readonly Block[], across: DiagramAxis, up: DiagramAxis, x: Scale, y: Scale): string {
  return blocks
    .map(({ left, right, bottom, top }) => {
      const corners = [x(left), x(across.length > 0 ? right : 1), y(bottom), y(up.length > 0 ? top : 1)];
      const [x1, x2, y1, y2] = corners.map((pixel) => pixel.toFixed(2));
      return `M${x1} ${y1}H${x2}V${y2}H${x1}Z`;
    })
    .join('');
}
