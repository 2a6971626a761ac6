import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import type { Format } from '../format.ts';

const READABLE = /\.(pdf|jpe?g|jpe|jfif|mpo|png|tiff?|gif|bmp|webp|hei[cf]|hif)$/i;

export const pdf: Format = {
  label: 'PDF',
  makes: 'file',
  nameFor: (folder) => `${folder}.pdf`,
  refusal(path) {
    if (READABLE.test(path)) return undefined;
    return kindOf(basename(path), false) === 'image'
      ? 'a PDF cannot be made of this kind of picture'
      : 'it is not a picture or a PDF';
  },
  keepsSize: ({ name }) => /\.(pdf|jpe?g)$/i.test(name),
  write: async (items, output) => (await import('../pdf/book.ts')).writeBook(items, output),
};
