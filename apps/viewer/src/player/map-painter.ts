import type { FloorMap, GridMap, ShapeMap } from '@fleetweave/core';
import { coarsen, gridImage } from './grid-image.js';
import type { Layer } from './layer.js';
import { beginObstacle } from './outlines.js';
import type { Palette } from '../ui/palette.js';

const SCAN_RESOLUTION = 0.2;

export class MapPainter {
  private readonly images = new Map<string, HTMLCanvasElement>();

  constructor(
    private readonly layer: Layer,
    private readonly map: FloorMap,
  ) {}

  paint(palette: Palette): void {
    const { layer, map } = this;
    layer.clear();
    layer.pen.fillStyle = palette.floor;
    layer.pen.strokeStyle = palette.edge;
    if (map.kind === 'grid') this.paintGrid(map, palette);
    else this.paintShapes(map, palette);
  }

  private paintShapes({ bounds: [minX, minY, maxX, maxY], obstacles }: ShapeMap, palette: Palette): void {
    const { pen, camera } = this.layer;
    this.layer.useScreen();
    pen.lineWidth = 1;
    pen.beginPath();
    pen.rect(
      ...camera.toScreen({ x: minX, y: maxY }),
      (maxX - minX) * camera.scale,
      (maxY - minY) * camera.scale,
    );
    pen.fill();
    pen.stroke();
    pen.save();
    pen.clip();
    pen.fillStyle = palette.wall;
    for (const obstacle of obstacles) {
      beginObstacle(pen, camera, obstacle);
      pen.fill();
      pen.stroke();
    }
    pen.restore();
  }

  private paintGrid(map: GridMap, palette: Palette): void {
    const { pen, density } = this.layer;
    const { width, height, resolution } = map;
    const cellPixels = density * resolution;
    const level = Math.max(0, Math.floor(-Math.log2(cellPixels)));
    // Fine cells come from a scan, which holds the edges of things; coarse ones are whole blocks.
    const colour = resolution <= SCAN_RESOLUTION ? palette.edge : palette.wall;
    const key = `${level} ${colour}`;
    const image = this.images.get(key) ?? gridImage(coarsen(map, level), colour);
    this.images.set(key, image);

    this.layer.useFrame(map.origin);
    pen.fillRect(0, 0, width * resolution, height * resolution);
    pen.imageSmoothingEnabled = cellPixels < 2;
    const side = resolution * 2 ** level;
    pen.drawImage(image, 0, 0, image.width * side, image.height * side);
    pen.lineWidth = this.layer.pixels(1);
    pen.strokeRect(0, 0, width * resolution, height * resolution);
  }
}
