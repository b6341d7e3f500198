export const DATA_ELEMENT_ID = 'fleetweave-data';

/** The JSON that `pageHtml` put into the page in which this runs. */
export function pageData(): string {
  return document.getElementById(DATA_ELEMENT_ID)?.textContent ?? '';
}
