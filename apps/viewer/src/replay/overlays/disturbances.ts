import { stateAt, type SiteEvent } from '@fleetweave/core';
import { isPresent, type Replay } from '../replay.js';
import { beginCircle } from '../../player/outlines.js';
import { CLOSED, paintClosure } from '../../player/closure-painter.js';
import type { Overlay } from './overlay.js';

/** The radius of the ring round a robot that is down: in metres and, at least, in pixels. */
const RING = { metres: 0.7, pixels: 8 };

/** What is closed during a shift, and which robots are down. */
export function disturbances({ extras, lanes, tracks }: Replay): Overlay | undefined {
  const events = extras?.shift?.events ?? [];
  const spansOf = (
    begin: SiteEvent['type'],
    end: SiteEvent['type'],
  ): (SiteEvent & { from: number; until?: number })[] =>
    events.flatMap((event, at) => {
      const until = events.slice(at).find(({ type, id }) => type === end && id === event.id)?.at;
      return event.type === begin ? { ...event, from: event.at, until } : [];
    });
  const [closures, breakdowns] = [spansOf('close', 'open'), spansOf('breakDown', 'repair')];
  if (closures.length + breakdowns.length === 0) return undefined;
  return {
    legend: [
      ...(closures.length > 0 ? [CLOSED] : []),
      ...(breakdowns.length > 0 ? [{ name: 'Down', colour: 'failed', mark: 'ring' } as const] : []),
    ],
    paintAt(layer, time, palette) {
      const { pen, camera } = layer;
      for (const closure of closures)
        if (isPresent(closure, time)) paintClosure(layer, closure, lanes, palette);
      layer.useScreen();
      pen.strokeStyle = palette.failed;
      pen.lineWidth = 2;
      for (const { id } of breakdowns.filter((span) => isPresent(span, time))) {
        const track = tracks.find(({ robot }) => robot.id === id);
        if (!track || !isPresent(track, time)) continue;
        beginCircle(
          pen,
          camera.toScreen(stateAt(track.trajectory, time)),
          Math.max(RING.pixels, RING.metres * camera.scale),
        );
        pen.stroke();
      }
    },
  };
}
