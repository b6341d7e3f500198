import type { Covariance, FloorMap, GridMap, Obstacle, ShapeMap } from '../maps/floor-map.js';
import { defineArea } from './define-area.js';
import { isRepeated } from './define-polygon.js';
import type { Field } from './field.js';
import { checkLimit } from './limits.js';
import { checkGridCorners, checkVertexCount } from './vertex-count.js';

/** In metres. A map that is narrower still would be cut into more tiles than memory holds. */
const NARROWEST = 1e-3;
/** In metres. Far beyond any use, and far short of overflowing when squared. */
const WIDEST_SIGMA = 1e4;

/** Checks a map of shapes as a user writes it, or a ready-made grid. */
export function defineMap(field: Field): FloorMap {
  if (!field.isMapping) field.mustBe('a map with bounds and obstacles');
  return field.get('kind').optional?.oneOf(['shapes', 'grid']) === 'grid' ? gridMap(field) : shapeMap(field);
}

function gridMap(field: Field): GridMap {
  const [width, height] = ['width', 'height'].map((key) =>
    field.get(key).number('a whole number above 0', (value) => Number.isInteger(value) && value > 0),
  );
  checkLimit('cells', width * height, 'Crop the map, or use a coarser one.', field.path);
  const [x, y, theta] = ['x', 'y', 'theta'].map((key) => field.get('origin').get(key).coordinate());
  const blocked = field.get('blocked').value;
  if (!(blocked instanceof Uint8Array) || blocked.length !== width * height || !isBinary(blocked)) {
    return field.get('blocked').refuse(`must be a Uint8Array of ${width} x ${height} cells, each 0 or 1.`);
  }
  const resolution = field.get('resolution').length();
  const grid: GridMap = { kind: 'grid', width, height, resolution, origin: { x, y, theta }, blocked };
  checkGridCorners(grid, field);
  return { ...grid, ...defineSigma(field) };
}

/** A plain loop, since a callback for each of a hundred million cells takes seconds. */
function isBinary(cells: Uint8Array): boolean {
  for (let at = 0; at < cells.length; at++) if (cells[at] > 1) return false;
  return true;
}

function shapeMap(field: Field): ShapeMap {
  field.allowKeys(['bounds', 'obstacles', 'kind']);
  const bounds = field.get('bounds');
  const [minX, minY, maxX, maxY] = bounds.coordinates('[xmin, ymin, xmax, ymax]', 4);
  if (Math.min(maxX - minX, maxY - minY) < NARROWEST) {
    bounds.mustBe('[xmin, ymin, xmax, ymax] with each max above its min by 1 mm or more');
  }
  const entries = field.get('obstacles').optional?.items('a list', 'vertices') ?? [];
  checkVertexCount(field.get('obstacles'), entries, 'polygon');
  const obstacles = entries.map(defineObstacle);
  return { kind: 'shapes', bounds: [minX, minY, maxX, maxY], obstacles };
}

/** A shape and its uncertainty. A deviation of 0 leaves no trace, so that such a map is the certain one. */
function defineObstacle(field: Field): Obstacle {
  field.allowKeys(['polygon', 'circle', 'sigma', 'covariances']);
  const area = defineArea(field);
  const covariances = field.get('covariances');
  if (covariances.isGiven && field.get('sigma').isGiven) {
    covariances.refuse('cannot be given together with sigma. Keep one of the two.');
  }
  if ('polygon' in area) return { ...area, ...cornerUncertainty(field) };
  if (covariances.isGiven) covariances.refuse('are for the corners of a polygon. Use sigma.');
  return { ...area, ...defineSigma(field) };
}

/** The `sigma` of an obstacle or of an occupancy map. */
export function defineSigma(owner: Field): { readonly sigma?: number } {
  const field = owner.get('sigma').optional;
  const sigma = field?.nonNegative() ?? 0;
  if (sigma > WIDEST_SIGMA) field?.mustBe(`a standard deviation in metres, ${WIDEST_SIGMA} at most`);
  return sigma > 0 ? { sigma } : {};
}

function cornerUncertainty(obstacle: Field): { readonly covariances?: Covariance[] } {
  if (!obstacle.get('sigma').isGiven && !obstacle.get('covariances').isGiven) return {};
  const corners = obstacle
    .get('polygon')
    .items()
    .map((corner) => corner.point());
  const variance = (defineSigma(obstacle).sigma ?? 0) ** 2;
  const listed = obstacle.get('covariances').optional;
  const given =
    listed?.items('a list of [sxx, sxy, syy]').map(defineCovariance) ??
    corners.map((): Covariance => [variance, 0, variance]);
  if (given.length !== corners.length) {
    listed?.refuse(`has ${given.length} entries for ${corners.length} corners. Give one for each corner.`);
  }
  const covariances = given.filter((_, at) => !isRepeated(corners, at));
  return covariances.some(([xx, , yy]) => xx + yy > 0) ? { covariances } : {};
}

function defineCovariance(field: Field): Covariance {
  const [xx, xy, yy] = field.coordinates('[sxx, sxy, syy]', 3);
  if (xx < 0 || yy < 0 || xy * xy > xx * yy * (1 + 1e-9)) {
    field.mustBe('a covariance, with sxx >= 0, syy >= 0 and sxy^2 <= sxx * syy');
  }
  return [xx, xy, yy];
}
