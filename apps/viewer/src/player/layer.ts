import type { Pose } from '@fleetweave/core';
import { html } from '../ui/dom.js';
import type { Camera, Place } from './camera.js';

interface LineStyle {
  readonly colour: string;
  readonly width: number;
  readonly isDashed?: boolean;
}

/** One of a player's stacked canvases. Each is repainted only when what it shows has changed. */
export class Layer {
  readonly canvas: HTMLCanvasElement;
  readonly pen: CanvasRenderingContext2D;
  private pixelRatio = 1;

  constructor(
    name: string,
    readonly camera: Camera,
  ) {
    this.canvas = html('canvas', { class: name });
    this.pen = penOf(this.canvas);
  }

  /** Device pixels to a metre. */
  get density(): number {
    return this.pixelRatio * this.camera.scale;
  }

  /** So many screen pixels, in metres. */
  pixels(count: number): number {
    return count / this.camera.scale;
  }

  clear(): void {
    const { canvas, camera, pen } = this;
    this.pixelRatio = devicePixelRatio;
    const width = Math.round(camera.width * this.pixelRatio);
    const height = Math.round(camera.height * this.pixelRatio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.resetTransform();
    pen.clearRect(0, 0, width, height);
    pen.lineJoin = 'round';
  }

  /** Whatever `paint` sets on the pen is undone afterwards. */
  isolate(paint: () => void): void {
    this.pen.save();
    paint();
    this.pen.restore();
  }

  /** Draws from now on in metres, in the frame of a pose. */
  useFrame(pose: Pose): void {
    const [left, top] = this.camera.toScreen(pose);
    const cos = this.density * Math.cos(pose.theta);
    const sin = this.density * Math.sin(pose.theta);
    this.pen.setTransform(cos, -sin, -sin, -cos, left * this.pixelRatio, top * this.pixelRatio);
  }

  /**
   * Draws from now on in screen pixels. Floor coordinates never go to the canvas as they are:
   * its single precision would bend a map whose origin is far away, as a surveyed one's is.
   */
  useScreen(): void {
    this.pen.setTransform(this.pixelRatio, 0, 0, this.pixelRatio, 0, 0);
  }

  /** A line through places on the floor, with its width in pixels. */
  strokeLine(places: readonly Place[], { colour, width, isDashed }: LineStyle): void {
    const { pen } = this;
    this.useScreen();
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.setLineDash(isDashed ? [4, 3] : []);
    pen.beginPath();
    for (const place of places) pen.lineTo(...this.camera.toScreen(place));
    pen.stroke();
    pen.setLineDash([]);
  }
}

export function penOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This browser cannot draw on a canvas.');
  return pen;
}
