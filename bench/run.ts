// Usage: npm run bench -- [sort] [list] [window] [scroll] [outline] [jobs] [export] [thumbnails] [launch] [SIZE...]

import { cpus } from 'node:os';
import { benchExport } from './export.ts';
import { benchJobs } from './jobs.ts';
import { benchLaunch } from './launch.ts';
import { benchList } from './list.ts';
import { benchOutline } from './outline.ts';
import { benchScroll } from './scroll.ts';
import { benchSort } from './sort.ts';
import { benchThumbnails } from './thumbnails.ts';
import { benchWindow } from './window.ts';

const PARTS = {
  sort: benchSort,
  list: benchList,
  window: benchWindow,
  scroll: benchScroll,
  outline: benchOutline,
  jobs: benchJobs,
  export: benchExport,
  thumbnails: benchThumbnails,
  launch: benchLaunch,
};

const args = process.argv.slice(2);
const sizes = args.map(Number).filter((size) => size > 0);
const namedParts = Object.entries(PARTS).filter(([name]) => args.includes(name));
const parts = namedParts.length > 0 ? namedParts : Object.entries(PARTS);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [, part] of parts) {
  await part(sizes.length > 0 ? sizes : [10_000, 100_000, 1_000_000]);
}
