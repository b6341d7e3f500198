import type { XmlElement } from '@rgrove/parse-xml';
import { quoted } from '../text/source.js';
import type { TextFile } from '../text/text-file.js';
import { childrenOf, XmlDocument } from '../text/xml.js';

/** An XML file whose elements refer to each other by `#id`. */
export class LinkedXml extends XmlDocument {
  private readonly byId = new Map<string, XmlElement>();

  constructor(input: TextFile) {
    super(input, 'Export the model as COLLADA (.dae).');
    const pending = [this.root];
    for (let element = pending.pop(); element; element = pending.pop()) {
      if ('id' in element.attributes) this.byId.set(`#${element.attributes.id}`, element);
      for (const child of childrenOf(element)) pending.push(child);
    }
  }

  /** The first child of a name, which must be there. */
  child(parent: XmlElement, name: string): XmlElement {
    const child = childrenOf(parent, name).at(0);
    if (child) return child;
    throw this.error(parent, `<${parent.name}> has no <${name}>. Export the model again.`);
  }

  /** The element that an attribute refers to. */
  follow(element: XmlElement, attribute: string): XmlElement {
    const target = this.byId.get(element.attributes[attribute]);
    if (target) return target;
    const link = attribute in element.attributes ? element.attributes[attribute] : '';
    throw this.error(element, `Nothing in this file is named "${link}". Export the whole model as one file.`);
  }

  numbers(element: XmlElement, count?: number): number[] {
    const numbers: number[] = [];
    for (const [word] of element.text.matchAll(/\S+/g)) {
      const value = Number(word);
      if (!isFinite(value)) {
        throw this.error(element, `<${element.name}> holds ${quoted(word)}. Write numbers such as -1.5.`);
      }
      numbers.push(value);
    }
    if (count !== undefined && numbers.length !== count) {
      throw this.error(element, `<${element.name}> holds ${numbers.length} numbers. Give ${count}.`);
    }
    return numbers;
  }

  /** An attribute that counts something. */
  count(element: XmlElement, attribute: string, fallback: number): number {
    if (!(attribute in element.attributes)) return fallback;
    const written = element.attributes[attribute];
    if (/^\s*\d+\s*$/.test(written)) return Number(written);
    throw this.error(element, `The ${attribute} of <${element.name}> is "${written}". Give a whole number.`);
  }
}
