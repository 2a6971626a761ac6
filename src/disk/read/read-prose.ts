import { basename } from 'node:path';
import { type Prose, proseOf } from '../../engine/prose.ts';
import { decodeText } from '../../engine/text.ts';
import { openRegularFile, readStart } from '../fs/regular-file.ts';

const MAX_COUNTED_BYTES = 8 * 2 ** 20;
const HEAD_BYTES = 2 ** 16;

/** A file's title and length. One that is not text has neither. */
export async function readProse(path: string, { countsWords = true } = {}): Promise<Prose> {
  const { file, size } = await openRegularFile(path);
  const isWhole = size <= (countsWords ? MAX_COUNTED_BYTES : HEAD_BYTES);
  const text = decodeText(await readStart(file, isWhole ? size : HEAD_BYTES).finally(() => file.close()), isWhole);
  const prose = text.includes('\0') ? {} : await proseOf(basename(path), text);
  return isWhole ? prose : { title: prose.title };
}
