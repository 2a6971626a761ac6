import { extensionOf } from './names/split.ts';

const EXTENSIONS = {
  Archive: 'zip tar gz tgz bz2 xz zst 7z rar deb rpm jar iso dmg asar whl',
  Audio: 'mp3 flac wav ogg oga opus m4a m4b aac aiff wma mid',
  Code: 'js mjs cjs jsx ts mts cts tsx py rb rs go java kt c h cc cpp hpp cs swift php sh bat ps1 css scss html htm sql lua pl vue map',
  Data: 'json yaml yml toml xml ini conf cfg lock db sqlite',
  Document: 'pdf doc docx odt rtf epub mobi pages ps',
  Font: 'ttf otf woff woff2',
  Image: 'jpg jpeg png gif webp avif heic heif svg bmp tif tiff ico raw cr2 nef arw dng psd',
  Presentation: 'ppt pptx odp',
  Spreadsheet: 'xls xlsx ods csv tsv',
  Text: 'txt md markdown adoc rst log tex org srt',
  Video: 'mp4 mkv mov avi webm m4v wmv mpg mpeg',
};

export type Kind = keyof typeof EXTENSIONS | 'Folder' | 'File';

const KIND_BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((extension) => [extension, kind as Kind])),
);

export const MEDIA_KINDS: Kind[] = ['Image', 'Audio', 'Video'];

export function kindOf(name: string, isFolder: boolean): Kind {
  if (isFolder) return 'Folder';
  return KIND_BY_EXTENSION.get(extensionOf(name, false).toLowerCase().replace('tar.', '')) ?? 'File';
}
