import { ellipseOf, isUncertain, looseWallsOf, type LooseWall } from '@fleetweave/core/internal';
import type { Replay, Track } from '../replay.js';
import { button, html, type Child } from '../../ui/dom.js';
import { formatSeconds } from '../../ui/format.js';
import type { Clock } from '../clock.js';
import type { Layer } from '../../player/layer.js';
import { placesBetween } from '../routes.js';
import type { Overlay } from './overlay.js';

const MOST_LISTED = 5;
const CHORDS_IN_A_STRETCH = 48;

type Stretch = NonNullable<Track['riskyStretches']>[number] & { readonly track: Track };

/** How far each obstacle may stray, and where that puts a robot at risk. */
export function uncertainty({ map, tracks, outcome }: Replay, clock: Clock): Overlay | undefined {
  if (!isUncertain(map)) return undefined;
  const walls = looseWallsOf(map);
  const stretches = tracks.flatMap((track) =>
    (track.riskyStretches ?? []).map((each) => ({ ...each, track })),
  );
  const chance = 'collisionProbability' in outcome.metrics ? outcome.metrics.collisionProbability : undefined;
  return {
    legend: [
      { name: 'Uncertain by 1σ', colour: 'waiting', mark: 'patch' },
      ...(stretches.length > 0 ? [{ name: 'Risky stretch', colour: 'failed', mark: 'line' } as const] : []),
    ],
    headlines:
      chance === undefined
        ? []
        : [
            [
              'Collision risk',
              formatChance(chance),
              'The share of drawn worlds in which any robot hits an obstacle',
            ],
          ],
    section: stretches.length > 0 ? listOf(stretches, clock) : undefined,
    paintStill(layer, palette) {
      paintDeviations(layer, walls, palette.waiting);
      for (const stretch of stretches) paintStretch(layer, stretch, palette.failed);
    },
  };
}

/** An ellipse at each corner that moves by itself, and a band along the outline of what moves as a whole. */
function paintDeviations(layer: Layer, walls: readonly LooseWall[], colour: string): void {
  const { pen, camera } = layer;
  const [ellipses, bands] = [new Path2D(), new Map<number, Path2D>()];
  for (const { ends, radius, from, to } of walls) {
    const { major, minor, angle } = ellipseOf(from.covariance);
    const [left, top] = camera.toScreen({ x: ends[0], y: ends[1] });
    if (from !== to) {
      ellipses.moveTo(
        left + camera.scale * major * Math.cos(angle),
        top - camera.scale * major * Math.sin(angle),
      );
      ellipses.ellipse(left, top, camera.scale * major, camera.scale * minor, -angle, 0, 2 * Math.PI);
      continue;
    }
    const band = bands.get(major) ?? new Path2D();
    bands.set(major, band);
    band.moveTo(left + camera.scale * radius, top);
    if (radius > 0) band.arc(left, top, camera.scale * radius, 0, 2 * Math.PI);
    else band.lineTo(...camera.toScreen({ x: ends[2], y: ends[3] }));
  }

  layer.useScreen();
  pen.fillStyle = pen.strokeStyle = colour;
  pen.lineCap = 'round';
  pen.lineWidth = 1;
  pen.stroke(ellipses);
  pen.globalAlpha = 0.3;
  pen.fill(ellipses);
  for (const [sigma, band] of bands) {
    pen.lineWidth = 2 * sigma * camera.scale;
    pen.stroke(band);
  }
}

function paintStretch(layer: Layer, { track, from, to, probability }: Stretch, colour: string): void {
  const places = placesBetween(track, from, to, CHORDS_IN_A_STRETCH);
  layer.pen.globalAlpha = 0.45 + 0.5 * Math.sqrt(probability);
  layer.strokeLine(places, { colour, width: 6 });
}

/** The worst stretches, each a button that goes to its time. */
function listOf(stretches: readonly Stretch[], clock: Clock): Child[] {
  const worst = stretches.toSorted((a, b) => b.probability - a.probability).slice(0, MOST_LISTED);
  const items = worst.map(({ track, from, probability }) => {
    const cells = [track.robot.id, `from ${formatSeconds(from)}`, formatChance(probability)];
    const show = (): void => {
      clock.seek(from);
    };
    return html(
      'li',
      {},
      button({ title: 'Go to this stretch' }, show, ...cells.map((cell) => html('span', {}, cell))),
    );
  });
  return [html('h2', {}, 'Riskiest stretches'), html('ul', { class: 'waits' }, ...items)];
}

function formatChance(probability: number): string {
  return `${(100 * probability).toFixed(probability < 0.1 ? 1 : 0)}%`;
}
