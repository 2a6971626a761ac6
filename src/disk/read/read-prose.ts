import { basename } from 'node:path';
import { type Prose, proseOf } from '../../engine/prose.ts';
import { decodeText } from '../../engine/text.ts';
import { openRegularFile, readStart } from '../fs/regular-file.ts';

const MAX_BYTES_FOR_WORD_COUNT = 8 * 2 ** 20;
const HEAD_BYTES = 2 ** 16;

/** Reads a text file's title and word count. A binary file has neither, and a very large file has only a title. */
export async function readProse(path: string, { countsWords = true } = {}): Promise<Prose> {
  const { file, size } = await openRegularFile(path);
  const readsWholeFile = size <= (countsWords ? MAX_BYTES_FOR_WORD_COUNT : HEAD_BYTES);
  const bytes = await readStart(file, readsWholeFile ? size : HEAD_BYTES).finally(() => file.close());
  const text = decodeText(bytes, readsWholeFile);
  const prose = text.includes('\0') ? {} : await proseOf(basename(path), text);
  return readsWholeFile ? prose : { title: prose.title };
}
