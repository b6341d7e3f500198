import { InputError, type FieldPath } from '../input-error.js';

/** The most that one input may hold, and what is counted. Each is checked before memory is set aside for it. */
export const LIMITS = {
  fileBytes: { most: 500_000_000, of: 'bytes in a file' },
  yamlCharacters: { most: 10_000_000, of: 'characters of YAML' },
  xmlCharacters: { most: 100_000_000, of: 'characters of XML' },
  csvCharacters: { most: 100_000_000, of: 'characters of CSV' },
  nesting: { most: 100, of: 'levels of nesting' },
  aliasValues: { most: 5_000_000, of: 'values repeated by YAML aliases' },
  yamlMarks: { most: 1_000_000, of: 'lines, keys and entries in YAML' },
  jsonValues: { most: 50_000_000, of: 'values in JSON' },
  xmlElements: { most: 2_000_000, of: 'XML elements' },
  entries: { most: 10_000_000, of: 'entries in any list' },
  robots: { most: 100_000, of: 'robots' },
  cells: { most: 250_000_000, of: 'cells in a map' },
  vertices: { most: 4_000_000, of: 'vertices in all' },
  polygonVertices: { most: 100_000, of: 'vertices in a polygon' },
  footprintVertices: { most: 1_000, of: 'vertices in a footprint' },
  mapRadii: { most: 200_000, of: 'robot radii across a map' },
  stations: { most: 100_000, of: 'stations' },
  tasks: { most: 1_000_000, of: 'listed tasks' },
  events: { most: 100_000, of: 'events' },
  nodes: { most: 500_000, of: 'nodes of lanes' },
  lanes: { most: 1_000_000, of: 'lanes' },
  curveDegree: { most: 20, of: 'as the degree of a curve' },
  triangles: { most: 2_000_000, of: 'triangles in a mesh' },
} as const;

/** The name of an entry in `LIMITS`. */
export type Limit = keyof typeof LIMITS;

/** Throws an `InputError` that ends with `fix` if a count is beyond its limit. */
export function checkLimit(limit: Limit, count: number, fix: string, field?: FieldPath): void {
  const { most, of } = LIMITS[limit];
  if (count <= most) return;
  const [given, allowed] = [count, most].map((value) => Math.ceil(value).toLocaleString('en'));
  throw new InputError(`The limit is ${allowed} ${of}, and this reaches ${given}. ${fix}`, field);
}
