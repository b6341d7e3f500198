import { isPresent, type Replay } from '../replay.js';
import { beginObstacle } from '../../player/outlines.js';
import type { Overlay } from './overlay.js';

/** The obstacles that come and go in a run. */
export function temporaryObstacles({ obstacles = [] }: Replay): Overlay | undefined {
  if (obstacles.length === 0) return undefined;
  return {
    legend: [{ name: 'New obstacle', colour: 'ink', mark: 'patch' }],
    paintAt(layer, time, palette) {
      const { pen, camera } = layer;
      layer.useScreen();
      pen.fillStyle = palette.edge;
      pen.strokeStyle = palette.ink;
      pen.lineWidth = 1;
      for (const obstacle of obstacles) {
        if (!isPresent(obstacle, time)) continue;
        beginObstacle(pen, camera, obstacle);
        pen.fill();
        pen.stroke();
      }
    },
  };
}
