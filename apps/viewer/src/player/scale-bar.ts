import { html, setText } from '../ui/dom.js';
import { roundStep } from '../ui/round-step.js';

const LONGEST_PIXELS = 110;

export class ScaleBar {
  readonly element = html('div', { class: 'scale-bar' });

  show(pixelsPerMetre: number): void {
    const metres = roundStep(LONGEST_PIXELS / pixelsPerMetre);
    this.element.style.width = `${metres * pixelsPerMetre}px`;
    setText(this.element, `${Number(metres.toPrecision(1))} m`);
  }
}
