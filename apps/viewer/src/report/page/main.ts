/*! Includes Observable Plot (© Observable, Inc.), D3 (© Mike Bostock) and simple-statistics (© Tom MacWright) under the ISC licence, and fflate (© Arjun Barrett) under the MIT licence. */
import { pageData } from '../../packing/page-data.js';
import { unpackReport, type PackedReport } from '../packed-report.js';
import { unpackReproduction, type PackedReproduction } from '../paper/packed-reproduction.js';
import { showReport } from './report-page.js';
import { showReproduction } from './reproduction-page.js';

const packed = JSON.parse(pageData()) as PackedReport | PackedReproduction;
if ('paper' in packed) showReproduction(document.body, unpackReproduction(packed));
else showReport(document.body, unpackReport(packed));
