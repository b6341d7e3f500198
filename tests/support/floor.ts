import { mapBounds, type FloorMap, type Point } from '@fleetweave/core';
import type { Page } from 'playwright-core';

/** Where a place is on the page while the map's centre is in the middle, going by the scale bar. */
export async function onPage(page: Page, map: FloorMap, [x, y]: Point): Promise<Point> {
  const scale = await pixelsPerMetre(page);
  const box = await page
    .locator('.floor')
    .evaluate((floor) => floor.getBoundingClientRect().toJSON() as DOMRect);
  const [minX, minY, maxX, maxY] = mapBounds(map);
  return [
    box.x + box.width / 2 + (x - (minX + maxX) / 2) * scale,
    box.y + box.height / 2 - (y - (minY + maxY) / 2) * scale,
  ];
}

export function pixelsPerMetre(page: Page): Promise<number> {
  return page
    .locator('.scale-bar:not(:empty)')
    .evaluate((bar) => parseFloat(bar.style.width) / parseFloat(bar.textContent));
}

/** The name of the theme's colour at a point of the page: "faint" if see-through, "nothing" if bare. */
export function colourAt(
  page: Page,
  layer: 'map' | 'routes' | 'fleet',
  point: Point,
): Promise<string | undefined> {
  return page.locator(`canvas.${layer}`).evaluate((canvas: HTMLCanvasElement, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    const sample = new OffscreenCanvas(1, 1).getContext('2d');
    if (!sample) return undefined;
    sample.drawImage(canvas, -Math.floor(x - left), -Math.floor(y - top));
    const [red, green, blue, alpha] = sample.getImageData(0, 0, 1, 1).data;
    if (alpha < 255) return alpha === 0 ? 'nothing' : 'faint';
    const found = `#${((1 << 24) | (red << 16) | (green << 8) | blue).toString(16).slice(1)}`;
    return ['floor', 'wall', 'edge', 'moving', 'waiting', 'arrived', 'parked', 'paused', 'failed'].find(
      (name) => {
        sample.fillStyle = getComputedStyle(canvas).getPropertyValue(`--${name}`);
        return sample.fillStyle === found;
      },
    );
  }, point);
}
