import { pageData } from '../../packing/page-data.js';
import { unpackSite, type PackedSite } from '../site.js';
import { showDashboard } from './dashboard-page.js';

showDashboard(document.body, unpackSite(JSON.parse(pageData()) as PackedSite));
