// A zip archive of numbered copies. A comic book (CBZ) is a zip that has only pictures and no folders.

import { once } from 'node:events';
import { basename } from 'node:path';
import { PassThrough } from 'node:stream';
import type { ZipFile } from 'yazl';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import { message } from '../../messages/message.ts';
import type { ExportFormat, ExportItem, FileOutput } from '../format.ts';
import { renumberedPlaylist } from '../numbers.ts';
import { readSource } from '../read.ts';

const CHUNK_BYTES = 2 ** 18;

/** Whether a file is already compressed. Compressing such a file again is slow and saves no space. */
const isCompressed = (name: string): boolean =>
  [...MEDIA_KINDS, 'archive'].includes(kindOf(name, false)) && !/\.(bmp|svg|tiff?|wav|aiff?|tar)$/i.test(name);

async function addFile(archive: ZipFile, { path }: ExportItem, name: string, output: FileOutput): Promise<void> {
  const file = readSource(() => fs.openSync(toBytes(path), 'r'));
  try {
    const { size, mtime, mode } = fs.fstatSync(file);
    const content = new PassThrough();
    archive.addReadStream(content, name, { size, mtime, mode, compress: !isCompressed(name) });
    for (let remaining = size; remaining > 0; ) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, remaining));
      const count = fs.readSync(file, chunk);
      if (count === 0) throw new OrderDirError('conflict', message('export.sourceChanged', { name: basename(path) }));
      remaining -= count;
      if (!content.write(chunk.subarray(0, count))) await once(content, 'drain');
      await output.onBytes(count);
    }
    await once(content.end(), 'end');
  } finally {
    fs.closeSync(file);
  }
}

async function addItems(archive: ZipFile, items: ExportItem[], pathPrefix: string, output: FileOutput): Promise<void> {
  for (const item of items) {
    const name = pathPrefix + item.name;
    if (item.children) {
      archive.addEmptyDirectory(name);
      await addItems(archive, item.children, `${name}/`, output);
    } else
      await output.processFile(item, () => {
        const playlist = renumberedPlaylist(item, items);
        return playlist ? archive.addBuffer(Buffer.from(playlist), name) : addFile(archive, item, name, output);
      });
  }
}

async function write(items: ExportItem[], output: FileOutput): Promise<void> {
  const archive = new (await import('yazl')).default.ZipFile();
  let failure: { error: unknown } | undefined;

  /** Keeps reading the archive's stream after a failure. Otherwise `addFile` would wait forever for it to drain. */
  async function saveArchive(): Promise<void> {
    for await (const chunk of archive.outputStream) {
      try {
        if (!failure) await output.append(chunk);
      } catch (error) {
        failure = { error };
      }
    }
  }

  async function onBytes(count: number): Promise<void> {
    await output.onBytes(count);
    if (failure) throw failure.error;
  }

  const saved = saveArchive();
  try {
    await addItems(archive, items, '', { ...output, onBytes });
  } catch (error) {
    failure ??= { error };
    throw error;
  }
  archive.end();
  await saved;
  if (failure) throw failure.error;
}

export const zip: ExportFormat = {
  label: message('export.format.zip'),
  makes: 'file',
  defaultName: (folder) => `${folder}.zip`,
  isNumbered: true,
  keepsSize: ({ name }) => isCompressed(name),
  write,
};

export const cbz: ExportFormat = {
  ...zip,
  label: message('export.format.cbz'),
  defaultName: (folder) => `${folder}.cbz`,
  isFlat: true,
  reasonToLeaveOut: (path) =>
    kindOf(basename(path), false) === 'image' ? undefined : message('export.leftOut.notPicture'),
};
