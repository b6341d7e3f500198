import { mapBounds } from '@fleetweave/core';
import type { Replay } from '../replay.js';
import { html, iconButton, setText } from '../../ui/dom.js';
import { factList, type Fact } from '../../ui/facts.js';
import { formatNumber, formatRate } from '../../ui/format.js';
import { Camera } from '../../player/camera.js';
import type { Clock } from '../clock.js';
import { paintFleet } from '../../player/fleet-painter.js';
import { Layer } from '../../player/layer.js';
import { MapPainter } from '../../player/map-painter.js';
import { readPalette } from '../../ui/palette.js';
import { RecordedFleet } from '../recorded-fleet.js';
import { paintCycle } from './cycle-painter.js';
import { cycleAt, MARKS, pathsMarked, type CycleSketch, type SketchedCycle } from './cycle-sketch.js';
import type { Overlay } from './overlay.js';
import { temporaryObstacles } from './temporary-obstacles.js';

const CLOSE_UP_PIXELS = 308;
const DOINGS: Readonly<Record<SketchedCycle['status'], string>> = {
  driving: 'Following a survivor',
  arriving: 'Steering straight for the goal',
  arrived: 'Arrived',
  'no-survivor': 'No survivor: stopping',
  'no-route': 'No way to the goal: stopping',
};

/** What a local planner tried in each cycle, on the floor and close up. */
export function planningCycles(replay: Replay, clock: Clock): Overlay | undefined {
  const sketch = replay.extras?.cycles;
  if (!sketch?.cycles.length) return undefined;
  const { cycles } = sketch;
  const total = (mark: string): number =>
    cycles.reduce((sum, { outcomes }) => sum + outcomes.split(mark).length - 1, 0);
  const survived = total(MARKS.survived);
  const tested = survived + total(MARKS.collided);
  return {
    headlines: [
      ['Cycles', formatNumber(cycles.length)],
      ['Paths tested', formatNumber(tested)],
      ['Survived', tested > 0 ? formatRate(survived / tested) : '–'],
    ],
    legend: [
      { name: 'Chosen path', colour: 'moving', mark: 'line' },
      { name: 'Survivor', colour: 'arrived', mark: 'line' },
      { name: 'Collided', colour: 'parked', mark: 'line' },
      { name: 'Collision site', colour: 'failed', mark: 'dot' },
      { name: 'Range of effect', colour: 'failed', mark: 'ring' },
    ],
    section: cycleSection(replay, sketch, clock),
    paintAt(layer, time, palette) {
      paintCycle(layer, sketch, cycles[cycleAt(sketch, time)], palette);
    },
  };
}

function cycleSection(replay: Replay, sketch: CycleSketch, clock: Clock): HTMLElement[] {
  const { cycles } = sketch;
  const stepBy = (step: number) => (): void => {
    clock.pause();
    clock.seek(cycles[Math.max(0, Math.min(cycles.length - 1, cycleAt(sketch, clock.time) + step))].time);
  };
  const title = html('h2');
  const doing = html('p');
  const facts = html('div');
  const closeUp = closeUpOf(replay, sketch, clock);
  let shown = -1;
  const show = (): void => {
    shown = cycleAt(sketch, clock.time);
    const cycle = cycles[shown];
    setText(title, `Cycle ${formatNumber(shown + 1)}`);
    setText(doing, DOINGS[cycle.status]);
    facts.replaceChildren(factList('specification', factsOf(cycle)));
    closeUp.show(cycle);
  };
  clock.watch(() => {
    if (cycleAt(sketch, clock.time) !== shown) show();
  });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', show);
  const buttons = [
    iconButton('Previous cycle', 'M10 3L5 8l5 5', stepBy(-1)),
    iconButton('Next cycle', 'M6 3l5 5-5 5', stepBy(1)),
  ];
  return [html('div', { class: 'name cycle-name' }, title, ...buttons), doing, closeUp.element, facts];
}

function factsOf(cycle: SketchedCycle): Fact[] {
  const survived = pathsMarked(cycle, MARKS.survived).length;
  const counts = {
    Tested: survived + pathsMarked(cycle, MARKS.collided).length,
    Survived: survived,
    'Dropped untested': cycle.dropped,
    'Collision sites': cycle.sites.length,
    Corridors: cycle.classes,
  };
  return Object.entries(counts).map(([name, count]) => [name, formatNumber(count)]);
}

/** The floor round the car, as it was when a cycle began. */
function closeUpOf(
  replay: Replay,
  sketch: CycleSketch,
  clock: Clock,
): { element: HTMLElement; show(cycle: SketchedCycle): void } {
  const reach = sketch.paths.flat().reduce((most, [x]) => Math.max(most, x), 0);
  const camera = new Camera(mapBounds(replay.map));
  camera.resize(CLOSE_UP_PIXELS, CLOSE_UP_PIXELS);
  camera.scale = CLOSE_UP_PIXELS / (2.1 * reach);
  const layer = new Layer('close-up', camera);
  Object.assign(layer.canvas, { role: 'img', ariaLabel: "This cycle's paths, close up" });
  const map = new MapPainter(layer, replay.map);
  const fleet = new RecordedFleet(replay.tracks, clock);
  const obstacles = temporaryObstacles(replay);
  return {
    element: layer.canvas,
    show(cycle) {
      const { x, y, theta } = cycle.pose;
      const palette = readPalette(document.body);
      camera.centreOn({ x: x + 0.4 * reach * Math.cos(theta), y: y + 0.4 * reach * Math.sin(theta) });
      map.paint(palette);
      obstacles?.paintAt?.(layer, cycle.time, palette);
      paintCycle(layer, sketch, cycle, palette);
      fleet.advance(cycle.time);
      paintFleet(layer, fleet, undefined, palette);
    },
  };
}
