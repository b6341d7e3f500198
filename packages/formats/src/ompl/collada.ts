import type { Mesh } from '@fleetweave/core';
import type { XmlElement } from '@rgrove/parse-xml';
import { openText, type Content, type ParseOptions, type TextFile } from '../text/text-file.js';
import { childrenOf } from '../text/xml.js';
import { compose, rotation, scaling, transform, translation, type Affine } from './affine.js';
import { readGeometry, type Primitive } from './collada-geometry.js';
import { LinkedXml } from './linked-xml.js';

/** A primitive, and where the scene puts it. */
export interface Part extends Primitive {
  readonly placement: Affine;
}

/** Each turns a file's up axis into y. */
const UPRIGHT = new Map<string, Affine>([
  ['X_UP', [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0]],
  ['Y_UP', [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]],
  ['Z_UP', [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0]],
]);

/** The triangles of a COLLADA scene as OMPL.app sees them: scaled by the file's unit, its up axis turned to y. */
export function parseCollada(content: Content, { file = 'mesh.dae', onNotice }: ParseOptions = {}): Mesh {
  return meshOf(readParts(openText(content, file, onNotice)));
}

export function readParts(input: TextFile): Part[] {
  const xml = new LinkedXml(input);
  const { root } = xml;
  if (root.name !== 'COLLADA') {
    throw xml.error(root, `This is <${root.name}>, not <COLLADA>. Export the model as COLLADA (.dae).`);
  }
  const parts: Part[] = [];
  const geometries = new Map<XmlElement, Primitive[]>();
  const open = new Set<XmlElement>();
  // Nodes that each place the next twice would let a small file fill the memory, so each use counts.
  const placed = { elements: 0, triangles: 0 };

  const visit = (node: XmlElement, outer: Affine): void => {
    if (open.has(node)) throw xml.error(node, 'This node contains itself. Remove the <instance_node> in it.');
    xml.checkLimit(node, 'nesting', open.add(node).size);
    const children = childrenOf(node);
    xml.checkLimit(node, 'xmlElements', (placed.elements += children.length));
    const placement = children.flatMap((child) => transformsOf(xml, child)).reduce(compose, outer);
    for (const child of children) {
      if (child.name === 'node') visit(child, placement);
      if (child.name === 'instance_node') visit(xml.follow(child, 'url'), placement);
      if (child.name !== 'instance_geometry') continue;
      const geometry = xml.follow(child, 'url');
      const primitives = geometries.get(geometry) ?? readGeometry(xml, geometry);
      geometries.set(geometry, primitives);
      for (const primitive of primitives) {
        parts.push({ ...primitive, placement });
        placed.triangles += Math.max(1, primitive.triangles.length / 3, primitive.corners.length / 3);
        xml.checkLimit(child, 'triangles', placed.triangles);
      }
    }
    open.delete(node);
  };
  const scene = xml.follow(xml.child(xml.child(root, 'scene'), 'instance_visual_scene'), 'url');
  visit(scene, frameOf(xml));
  if (parts.some((part) => part.triangles.length > 0)) return parts;
  throw xml.error(scene, 'The scene has no faces. Export the model with its surfaces.');
}

export function meshOf(parts: readonly Part[]): Mesh {
  const mesh = new Float64Array(parts.reduce((total, part) => total + 3 * part.triangles.length, 0));
  let filled = 0;
  for (const { corners, triangles, placement } of parts) {
    for (const corner of triangles) {
      for (const value of transform(placement, corners[corner].position)) mesh[filled++] = value;
    }
  }
  return mesh;
}

/** OMPL.app's reference point: the mean of the corners, counting those alike in one primitive once. */
export function centreOf(parts: readonly Part[]): number[] {
  const points = parts.flatMap(({ corners, placement }) => {
    const distinct = new Map(corners.map(({ position, normal }) => [String([position, normal]), position]));
    return [...distinct.values()].map((position) => transform(placement, position));
  });
  return [0, 1, 2].map((axis) => points.reduce((total, point) => total + point[axis], 0) / points.length);
}

function transformsOf(xml: LinkedXml, element: XmlElement): Affine[] {
  switch (element.name) {
    case 'matrix':
      return [xml.numbers(element, 16).slice(0, 12)];
    case 'translate':
      return [translation(xml.numbers(element, 3))];
    case 'rotate':
      return [rotation(xml.numbers(element, 4))];
    case 'scale':
      return [scaling(xml.numbers(element, 3))];
    case 'lookat':
    case 'skew':
    case 'instance_controller':
      throw xml.error(element, `<${element.name}> is not supported. Apply it to the mesh before exporting.`);
    default:
      return [];
  }
}

function frameOf(xml: LinkedXml): Affine {
  const settings = childrenOf(xml.root, 'asset').flatMap((asset) => childrenOf(asset));
  let frame = scaling([1, 1, 1]);
  for (const setting of settings) {
    if (setting.name === 'up_axis') {
      const upright = UPRIGHT.get(setting.text.trim());
      if (!upright) throw xml.error(setting, `The up axis is "${setting.text}". Give X_UP, Y_UP or Z_UP.`);
      frame = compose(upright, frame);
    } else if (setting.name === 'unit' && 'meter' in setting.attributes) {
      const size = Number(setting.attributes.meter);
      if (!(size > 0 && isFinite(size))) {
        throw xml.error(setting, `The unit is "${setting.attributes.meter}" metres. Give a positive number.`);
      }
      frame = compose(scaling([size, size, size]), frame);
    }
  }
  return frame;
}
