import { basename, dirname, join, relative, sep } from 'node:path';
import { causeOf } from '../disk/fs/errors.ts';
import { fs, realPath, toBytes } from '../disk/fs/fs.ts';
import { toEnglish } from '../messages/format.ts';
import { type Item, Unusable } from './format.ts';

/** A file that cannot be read is the source's fault, and not the export's. */
export function reading<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new Unusable(toEnglish(causeOf(error)));
  }
}

export function readWhole({ path, stats }: Item, maxMegabytes: number): Buffer {
  if (Number(stats?.size) > maxMegabytes * 1e6)
    throw new Unusable(`it is larger than ${maxMegabytes.toLocaleString('en')} MB`);
  return reading(() => fs.readFileSync(toBytes(path)));
}

/** The way from a folder to a file, with slashes. `..` leads out of the real folder, and not out of a link to it. */
export function linkTo(path: string, from: string): string {
  const isBelow = path.startsWith(join(from, sep));
  const way = isBelow ? relative(from, path) : relative(realPath(from), join(realPath(dirname(path)), basename(path)));
  return way.replaceAll(sep, '/');
}
