// What only the command line needs. None of it is promised to stay.
export { pathHtml, pathSvg } from './picture/path-svg.js';
export type { PathPicture, Scene } from './picture/picture.js';
export { markOutcomes, type SketchedCycle } from './replay/overlays/cycle-sketch.js';
export { driveReplayHtml } from './replay/replay-html.js';
export { groupBy } from './group-by.js';
export {
  estimateMean,
  estimateMedian,
  estimateRate,
  estimateRatio,
  harmonicMean,
} from './report/analysis/statistics.js';
export { reproductionMarkdown } from './report/paper/markdown.js';
export type { Cell, Exhibit, Line, LineChart, Reproduction, Table } from './report/paper/reproduction.js';
export { reproductionHtml } from './report/report-html.js';
