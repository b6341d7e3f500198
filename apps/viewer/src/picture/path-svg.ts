import { escapeText } from '../packing/page-html.js';
import { roundStep } from '../ui/round-step.js';
import { armView, robotView } from './floor-views.js';
import { meshViews } from './mesh-views.js';
import { drawPanel, drawScaleBar, statesAlong } from './panel.js';
import type { PathPicture, Scene } from './picture.js';
import { coloursOf, DIFFICULTIES, STYLE } from './style.js';
import { Pen, rounded, svgPath, type View } from './view.js';

const WIDTH = 1040;
const MOST_HEIGHT = 760;
const MARGIN = 24;
const LINE = 20;
/** A generous guess, since text cannot be measured here. */
const LETTER = 7;

/**
 * A search as one SVG that needs no other file: obstacles, samples, graph, and the body along its path.
 * A scene in space is shown from four sides.
 */
export function pathSvg(picture: PathPicture): string {
  const { title, caption = '', scene } = picture;
  const views = viewsOf(scene);
  const lines = caption.match(/\S.{0,140}(?=\s|$)|\S+/g) ?? [];
  const { pens, bottom } = layOut(views, MARGIN + LINE * (lines.length + 1.5));
  const bodies = statesAlong(picture, views, 'shape' in scene ? 18 : 10);
  const panels = views.map((view, at) => {
    const [x, y] = pens[at].pixel([view.bounds[0], view.bounds[3]]).map(rounded);
    const label = view.label ? `<text x="${x}" y="${y - 6}">${view.label}</text>` : '';
    return label + drawPanel(picture, view, pens[at], bodies, `view-${at}`);
  });
  const legend = drawLegend(picture, bottom + 2 * LINE - 4);
  const height = Math.ceil(legend.bottom + MARGIN);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" role="img">
<title>${xmlText(title)}</title>
<style>${STYLE}</style>
<rect class="paper" width="100%" height="100%"/>
<text class="title" x="${MARGIN}" y="${MARGIN + 12}">${xmlText(title)}</text>
${lines.map((line, at) => `<text x="${MARGIN}" y="${MARGIN + 14 + LINE * (at + 1)}">${xmlText(line)}</text>`).join('\n')}
${panels.join('\n')}
${drawScaleBar(pens[0], views[0].bounds, roundStep(120 / pens[0].scale), 'map' in scene ? 'm' : '')}
${legend.svg}
</svg>
`;
}

/** The same picture as a page. */
export function pathHtml(picture: PathPicture): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(picture.title)}</title>
<link rel="icon" href="data:,">
<style>body { margin: 0; background: #f1f3f6 } svg { display: block; margin: auto; max-width: 100%; height: auto }</style>
${pathSvg(picture)}</html>
`;
}

function viewsOf(scene: Scene): View[] {
  if ('world' in scene) return meshViews(scene);
  return ['arm' in scene ? armView(scene.map, scene.arm) : robotView(scene.map, scene.shape)];
}

/** Two views to a row, all at one scale. */
function layOut(views: readonly View[], top: number): { pens: Pen[]; bottom: number } {
  const columns = Math.min(2, views.length);
  const extent = (axis: number, isIn: (at: number) => boolean): number =>
    Math.max(0, ...views.filter((_, at) => isIn(at)).map(({ bounds }) => bounds[axis + 2] - bounds[axis]));
  const widths = [0, 1].map((column) => extent(0, (at) => at % 2 === column));
  const heights = [0, 1].map((row) => extent(1, (at) => at >> 1 === row));
  const scale = Math.min(
    (WIDTH - (columns + 1) * MARGIN) / (widths[0] + widths[1]),
    MOST_HEIGHT / (heights[0] + heights[1] || 1),
  );
  const label = views.length > 1 ? LINE : 0;
  const tops = [top + label, top + scale * heights[0] + MARGIN + 2 * label];
  const pens = views.map(({ bounds }, at) => {
    const left = MARGIN + (at % 2) * (scale * widths[0] + MARGIN);
    return new Pen(scale, [left - scale * bounds[0], tops[at >> 1] + scale * bounds[3]]);
  });
  const lastRow = (views.length - 1) >> 1;
  return { pens, bottom: tops[lastRow] + scale * heights[lastRow] + 8 };
}

/** In as many lines as it needs, from `top` down to `bottom`. */
function drawLegend(picture: PathPicture, top: number): { svg: string; bottom: number } {
  const { samples = [], regions = [], edges = [], path = [] } = picture;
  const box = svgPath('outline', 'M2 -10h12v12h-12Z');
  const colours = coloursOf(samples);
  const entries = [
    ['start', `<g class="start">${box}</g>`],
    ['goal', `<g class="goal">${box}</g>`],
    ...(path.length > 0 ? [['path', svgPath('path', 'M0 -4h16')]] : []),
    ...(edges.length > 0 ? [[`edges (${edges.length})`, svgPath('graph', 'M0 -4h16')]] : []),
    ...samples.map(({ name, states }, group) => [
      `${name} (${states.length})`,
      `<circle cx="10" cy="-4" r="3" fill="${colours[group]}"/>`,
    ]),
    ...DIFFICULTIES.flatMap((difficulty) => {
      const { length } = regions.filter((region) => region.difficulty === difficulty);
      const ring = svgPath(difficulty, 'M2 -4a7 7 0 1 0 14 0a7 7 0 1 0 -14 0Z');
      return length > 0 ? [[`${difficulty} regions (${length})`, ring]] : [];
    }),
  ];
  let [x, y] = [MARGIN, top];
  const drawn = entries.map(([name, mark]) => {
    const width = 36 + LETTER * name.length;
    if (x + width > WIDTH) [x, y] = [MARGIN, y + LINE];
    const entry = `<g transform="translate(${x} ${rounded(y)})">${mark}<text x="22">${xmlText(name)}</text></g>`;
    x += width;
    return entry;
  });
  return { svg: drawn.join('\n'), bottom: y };
}

/** XML allows no control characters, even escaped. */
function xmlText(text: string): string {
  return escapeText(text.replace(/\p{Cc}/gu, ' '));
}
