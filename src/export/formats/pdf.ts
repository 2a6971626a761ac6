import { basename } from 'node:path';
import { kindOf } from '../../engine/kinds.ts';
import { message } from '../../messages/message.ts';
import type { ExportFormat } from '../format.ts';

const SUPPORTED_EXTENSIONS = /\.(pdf|jpe?g|jpe|jfif|mpo|png|tiff?|gif|bmp|webp|hei[cf]|hif)$/i;

export const pdf: ExportFormat = {
  label: message('export.format.pdf'),
  makes: 'file',
  defaultName: (folder) => `${folder}.pdf`,
  reasonToLeaveOut(path) {
    if (SUPPORTED_EXTENSIONS.test(path)) return undefined;
    return kindOf(basename(path), false) === 'image'
      ? message('export.leftOut.pictureType')
      : message('export.leftOut.notPictureOrPdf');
  },
  keepsSize: ({ name }) => /\.(pdf|jpe?g)$/i.test(name),
  // The PDF library is large, so it is loaded only when it is needed.
  write: async (items, output) => (await import('../pdf/book.ts')).writeBook(items, output),
};
