import type { Point, State } from '@fleetweave/core';
import { norm, rectangle } from '@fleetweave/core/internal';
import type { PathPicture } from './picture.js';
import { coloursOf, DIFFICULTIES } from './style.js';
import { rounded, svgPath, type Pen, type View } from './view.js';

/** A motion that strays from its chord by more than this, in pixels, is drawn as a curve. */
const STRAIGHT = 0.5;
const CHORDS_PER_EDGE = 12;
const CHORDS_PER_MOTION = 64;
const STEPS_PER_MOTION = 32;

/** All that one view shows, from the floor up. */
export function drawPanel(
  picture: PathPicture,
  view: View,
  pen: Pen,
  bodies: readonly State[],
  id: string,
): string {
  const { space, samples = [], regions = [], edges = [], path = [] } = picture;
  const curve = (from: State, to: State, chords: number): string =>
    pen.line(curveOf(view, pen, space, [from, to], chords));
  const floor = pen.polygon(rectangle(...view.bounds));
  const area = pen.scale ** 2 * (view.bounds[2] - view.bounds[0]) * (view.bounds[3] - view.bounds[1]);
  const count = samples.reduce((sum, { states }) => sum + states.length, 0);
  // The more crowded the picture, the smaller the dots and the paler the edges.
  const width = rounded(Math.min(4, Math.max(1, Math.sqrt(area / (count + 1)) / 5)));
  const opacity = Math.min(0.8, Math.max(0.15, Math.sqrt(area / (edges.length + 1)) / 30)).toFixed(2);
  const colours = coloursOf(samples);
  // One element for each difficulty, so that overlapping circles do not darken.
  const circles = DIFFICULTIES.map((difficulty) => {
    const alike = regions.filter((region) => region.difficulty === difficulty);
    return svgPath(
      difficulty,
      alike.map(({ centre, radius }) => pen.circle(view.place(centre), radius)).join(''),
    );
  });
  const dots = samples.map(({ states }, group) => {
    const data = states.map((state) => `${pen.line([view.place(state)])}h0`).join('');
    return `<path class="samples" stroke="${colours[group]}" stroke-width="${width}" d="${data}"/>`;
  });
  return [
    `<clipPath id="${id}"><path d="${floor}"/></clipPath>`,
    svgPath('floor', floor),
    `<g clip-path="url(#${id})">`,
    view.obstacles(pen),
    ...circles,
    `<g opacity="${opacity}">`,
    svgPath('graph', edges.map(([from, to]) => curve(from, to, CHORDS_PER_EDGE)).join('')),
    '</g>',
    ...dots,
    '</g>',
    svgPath('rim', floor),
    ...bodies.map((state) => `<g class="body">${view.body(pen, state)}</g>`),
    `<g class="start">${view.body(pen, picture.start)}</g>`,
    `<g class="goal">${view.body(pen, path.at(-1) ?? picture.goal)}</g>`,
    svgPath(
      'path',
      path
        .slice(1)
        .map((to, at) => curve(path[at], to, CHORDS_PER_MOTION))
        .join(''),
    ),
  ].join('\n');
}

/** States between the ends of a path, at even steps of how far the marked point moves in all views together. */
export function statesAlong(
  { space, path = [] }: PathPicture,
  views: readonly View[],
  count: number,
): State[] {
  const states = path
    .slice(1)
    .flatMap((to, at) =>
      Array.from({ length: STEPS_PER_MOTION }, (_, step) =>
        between(space, path[at], to, step / STEPS_PER_MOTION),
      ),
    );
  let travelled = 0;
  const marks = states.map((state, at) => {
    const before = states[Math.max(0, at - 1)];
    for (const view of views) travelled += gap(view.place(before), view.place(state));
    return travelled;
  });
  const chosen = Array.from({ length: count }, (_, at) =>
    marks.findIndex((mark) => mark > (travelled * (at + 1)) / (count + 1)),
  );
  return [...new Set(chosen)].filter((at) => at >= 0).map((at) => states[at]);
}

/** A bar of a round length, under the left corner of a view. */
export function drawScaleBar(pen: Pen, [left, bottom]: View['bounds'], length: number, unit: string): string {
  const [x, y] = pen.pixel([left, bottom]).map(rounded);
  const width = rounded(length * pen.scale);
  const text = `${Number(length.toPrecision(1))} ${unit}`.trim();
  return `<path class="rim" d="M${x} ${y + 10}v5h${width}v-5"/><text x="${x + width + 6}" y="${y + 18}">${text}</text>`;
}

function curveOf(
  view: View,
  pen: Pen,
  space: PathPicture['space'],
  [from, to]: readonly State[],
  chords: number,
): Point[] {
  const at = (share: number): Point => view.place(between(space, from, to, share));
  const [first, last] = [view.place(from), view.place(to)];
  const strays = (share: number): boolean => {
    const onChord: Point = [first[0] + share * (last[0] - first[0]), first[1] + share * (last[1] - first[1])];
    return pen.scale * gap(at(share), onChord) > STRAIGHT;
  };
  // An S crosses its chord halfway, so that alone would not do.
  if (!strays(0.25) && !strays(0.5)) return [first, last];
  return Array.from({ length: chords + 1 }, (_, chord) => at(chord / chords));
}

function between(space: PathPicture['space'], from: State, to: State, share: number): State {
  const state = new Float64Array(space.size);
  space.interpolate(from, to, share, state);
  return state;
}

function gap(a: Point, b: Point): number {
  return norm(a[0] - b[0], a[1] - b[1]);
}
