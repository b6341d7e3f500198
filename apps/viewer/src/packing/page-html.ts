import type { PageAssets } from './page-assets.js';
import { DATA_ELEMENT_ID } from './page-data.js';

const NO_NETWORK = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

interface Page extends PageAssets {
  readonly title: string;
  /** Numbers and base64 only, so that no name in it can close the element that holds it. */
  readonly data: object;
  /** Whether it talks to the server that it came from. */
  readonly isLive?: boolean;
}

/** A page that builds itself from the data it carries, and may load nothing else. */
export function pageHtml({ title, data, isLive, script, style }: Page): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}${isLive ? "; connect-src 'self'" : ''}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Fleetweave">
<title>${escapeText(title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="${DATA_ELEMENT_ID}">${JSON.stringify(data)}</script>
<script>${script}</script>
</body>
</html>
`;
}

export function escapeText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
