import { pageData } from '../../packing/page-data.js';
import { unpackReplay, type PackedReplay } from '../packed-replay.js';
import { showReplay } from './replay-page.js';

const packed = JSON.parse(pageData()) as PackedReplay;
showReplay(document.body, unpackReplay(packed));
