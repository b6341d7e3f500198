import type { XmlElement } from '@rgrove/parse-xml';
import { childrenOf } from '../text/xml.js';
import type { LinkedXml } from './linked-xml.js';

export type Vector = readonly number[];

export interface Corner {
  readonly position: Vector;
  readonly normal?: Vector;
}

/** One list of faces or lines. */
export interface Primitive {
  readonly corners: readonly Corner[];
  /** Three indices into the corners for each triangle. Lines have none. */
  readonly triangles: readonly number[];
}

const KINDS = ['triangles', 'polylist', 'polygons', 'trifans', 'tristrips', 'lines', 'linestrips'];

/** The primitives of a `<geometry>`, in its own frame. */
export function readGeometry(xml: LinkedXml, geometry: XmlElement): Primitive[] {
  const sources = new Map<XmlElement, Vector[]>();
  const vectorsOf = (input: XmlElement): Vector[] => {
    const source = xml.follow(input, 'source');
    const vectors = sources.get(source) ?? readVectors(xml, source);
    sources.set(source, vectors);
    return vectors;
  };
  return childrenOf(xml.child(geometry, 'mesh'))
    .filter((element) => KINDS.includes(element.name))
    .map((element) => {
      // A polygon's holes are left filled, which can only block more.
      const outlines = childrenOf(element, 'ph').map((holed) => xml.child(holed, 'p'));
      const runs = [...childrenOf(element, 'p'), ...outlines].map(cornerReader(xml, element, vectorsOf));
      return { corners: runs.flat(), triangles: triangulate(xml, element, runs) };
    });
}

function readVectors(xml: LinkedXml, source: XmlElement): Vector[] {
  const accessor = xml.child(xml.child(source, 'technique_common'), 'accessor');
  const values = xml.numbers(xml.follow(accessor, 'source'));
  const [count, first, stride] = ['count', 'offset', 'stride'].map((name) => xml.count(accessor, name, 0));
  if (stride < 3 || first + (count - 1) * stride + 3 > values.length) {
    const problem = `${values.length} numbers at a stride of ${stride} do not make ${count} points.`;
    throw xml.error(accessor, `${problem} Export the model again.`);
  }
  xml.checkLimit(accessor, 'triangles', count / 3);
  return Array.from({ length: count }, (_, at) => values.slice(first + at * stride, first + at * stride + 3));
}

/** A `<p>` has one index a corner for each offset among the inputs. */
function cornerReader(
  xml: LinkedXml,
  primitive: XmlElement,
  vectorsOf: (input: XmlElement) => Vector[],
): (list: XmlElement) => Corner[] {
  const inputs = childrenOf(primitive, 'input').flatMap((input) => {
    const offset = xml.count(input, 'offset', 0);
    const isShared = input.attributes.semantic === 'VERTEX';
    const parts = isShared ? childrenOf(xml.follow(input, 'source'), 'input') : [input];
    return parts.map((part) => ({ part, offset }));
  });
  const stride = 1 + inputs.reduce((most, { offset }) => Math.max(most, offset), 0);
  const [positions, normals] = ['POSITION', 'NORMAL'].map((semantic) => {
    const input = inputs.find(({ part }) => part.attributes.semantic === semantic);
    return input && { vectors: vectorsOf(input.part), offset: input.offset };
  });
  if (!positions) throw xml.error(primitive, `<${primitive.name}> has no positions. Export the model again.`);

  let corners = 0;
  return (list) => {
    const indices = xml.numbers(list);
    if (indices.length % stride !== 0) {
      throw xml.error(list, `<p> holds ${indices.length} indices. Give ${stride} for each corner.`);
    }
    xml.checkLimit(list, 'triangles', (corners += indices.length / stride) / 3);
    const look = ({ vectors, offset }: typeof positions, corner: number): Vector => {
      const index = indices[corner * stride + offset];
      if (index in vectors) return vectors[index];
      throw xml.error(list, `<p> holds the index ${index}. Give one from 0 to ${vectors.length - 1}.`);
    };
    return Array.from({ length: indices.length / stride }, (_, corner) => ({
      position: look(positions, corner),
      normal: normals && look(normals, corner),
    }));
  };
}

/** Polygons become fans. The fan of a concave one covers more than it does, never less. */
function triangulate(xml: LinkedXml, primitive: XmlElement, runs: Corner[][]): number[] {
  const { name } = primitive;
  if (name.startsWith('line') || runs.length === 0) return [];
  let sizes = runs.map((run) => run.length);
  const corners = sum(sizes);
  if (name === 'triangles') sizes = new Array<number>(Math.ceil(corners / 3)).fill(3);
  if (name === 'polylist') sizes = xml.numbers(xml.child(primitive, 'vcount'));
  const faces = xml.count(primitive, 'count', sizes.length);
  if (faces !== sizes.length || sum(sizes) !== corners || !sizes.every((size) => size >>> 0 === size)) {
    throw xml.error(
      primitive,
      `${corners} corners do not make these ${faces} faces. Export the model again.`,
    );
  }

  const triangles: number[] = [];
  let first = 0;
  for (const size of sizes) {
    for (let last = first + 2; last < first + size; last++) {
      triangles.push(name === 'tristrips' ? last - 2 : first, last - 1, last);
    }
    first += size;
  }
  return triangles;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
