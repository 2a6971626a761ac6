// Helpers that the formats use to read their source files and to link to them.
import { basename, dirname, join, relative, sep } from 'node:path';
import { causeOf } from '../disk/fs/errors.ts';
import { fs, realPath, toBytes } from '../disk/fs/fs.ts';
import { message } from '../messages/message.ts';
import { type ExportItem, UnusableSource } from './format.ts';

/** Runs `read`. If it fails, only the file that it reads is left out, and the export continues. */
export function readSource<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new UnusableSource(causeOf(error));
  }
}

export function readWholeFile({ path, stats }: ExportItem, maxMegabytes: number): Buffer {
  if (Number(stats?.size) > maxMegabytes * 1e6)
    throw new UnusableSource(message('export.leftOut.tooLarge', { megabytes: maxMegabytes }));
  return readSource(() => fs.readFileSync(toBytes(path)));
}

/**
 * The relative path from `folder` to a file, with `/` as the separator. A path that starts with `..` is computed from
 * real paths, because the system resolves `..` from the real folder and not from a symbolic link to it.
 */
export function relativeLink(path: string, folder: string): string {
  const isInside = path.startsWith(join(folder, sep));
  const link = isInside
    ? relative(folder, path)
    : relative(realPath(folder), join(realPath(dirname(path)), basename(path)));
  return link.replaceAll(sep, '/');
}
