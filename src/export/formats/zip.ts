import { once } from 'node:events';
import { basename } from 'node:path';
import { PassThrough } from 'node:stream';
import type { ZipFile } from 'yazl';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { OrderDirError } from '../../engine/errors.ts';
import { kindOf, MEDIA_KINDS } from '../../engine/kinds.ts';
import type { Format, Item, Output } from '../format.ts';
import { renumberedPlaylist } from '../numbers.ts';
import { reading } from '../read.ts';

const PIECE = 2 ** 18;

/** Compressing these again takes long and gains nothing. */
const isCompressed = (name: string): boolean =>
  [...MEDIA_KINDS, 'archive'].includes(kindOf(name, false)) && !/\.(bmp|svg|tiff?|wav|aiff?|tar)$/i.test(name);

async function addFile(archive: ZipFile, { path }: Item, name: string, output: Output): Promise<void> {
  const file = reading(() => fs.openSync(toBytes(path), 'r'));
  try {
    const { size, mtime, mode } = fs.fstatSync(file);
    const content = new PassThrough();
    archive.addReadStream(content, name, { size, mtime, mode, compress: !isCompressed(name) });
    for (let left = size; left > 0; ) {
      const piece = Buffer.allocUnsafe(Math.min(PIECE, left));
      const count = fs.readSync(file, piece);
      if (count === 0) throw new OrderDirError('conflict', `“${basename(path)}” changed while it was read`);
      left -= count;
      if (!content.write(piece.subarray(0, count))) await once(content, 'drain');
      await output.onBytes(count);
    }
    await once(content.end(), 'end');
  } finally {
    fs.closeSync(file);
  }
}

async function addAll(archive: ZipFile, items: Item[], above: string, output: Output): Promise<void> {
  for (const item of items) {
    const name = above + item.name;
    if (item.children) {
      archive.addEmptyDirectory(name);
      await addAll(archive, item.children, `${name}/`, output);
    } else
      await output.use(item, () => {
        const playlist = renumberedPlaylist(item, items);
        return playlist ? archive.addBuffer(Buffer.from(playlist), name) : addFile(archive, item, name, output);
      });
  }
}

async function write(items: Item[], output: Output): Promise<void> {
  const archive = new (await import('yazl')).default.ZipFile();
  let failure: { error: unknown } | undefined;
  // After a failure the stream is still drained, so that the source at hand comes to its next check.
  const saved = (async () => {
    for await (const chunk of archive.outputStream)
      if (!failure)
        await output.put(chunk).catch((error) => {
          failure = { error };
        });
  })();
  const check = (): void => {
    if (failure) throw failure.error;
  };
  await addAll(archive, items, '', { ...output, onBytes: (count) => output.onBytes(count).then(check) }).catch(
    (error) => {
      failure ??= { error };
      throw error;
    },
  );
  archive.end();
  await saved;
  check();
}

export const zip: Format = {
  label: 'Zip archive',
  makes: 'file',
  nameFor: (folder) => `${folder}.zip`,
  isNumbered: true,
  keepsSize: ({ name }) => isCompressed(name),
  write,
};

export const cbz: Format = {
  ...zip,
  label: 'Comic book',
  nameFor: (folder) => `${folder}.cbz`,
  isFlat: true,
  refusal: (path) => (kindOf(basename(path), false) === 'image' ? undefined : 'it is not a picture'),
};
