import mime from 'mime';
import { extensionOf } from './names/split.ts';

const RAW_EXTENSIONS =
  '3fr arw cr2 cr3 crw dcr dng erf fff iiq kdc mef mos mrw nef nrw orf pef raf raw rw2 rwl sr2 srf srw x3f';

/** What the table of media types lacks, or gives another meaning. It settles every other picture, track and film. */
const EXTENSIONS = {
  Archive: 'zip tar gz tgz bz2 xz zst 7z rar deb rpm jar iso dmg asar whl cbz cbr',
  Audio: 'ac3 ape dff dsf eac3 m4b m4r mpc tak tta w64 wv',
  Code: 'js mjs cjs jsx ts cts tsx py rb rs go java kt c h cc cpp hpp cs swift php sh bat ps1 css scss html htm sql lua pl vue map',
  Data: 'json yaml yml toml xml ini conf cfg lock db sqlite',
  Document: 'pdf doc docx odt rtf epub mobi pages ps djvu',
  Font: 'ttf otf woff woff2',
  Image: `hif mpo xcf ${RAW_EXTENSIONS}`,
  Presentation: 'ppt pptx odp',
  Spreadsheet: 'xls xlsx ods csv tsv',
  Text: 'txt md markdown adoc rst log tex org srt',
  Video: 'divx dv mxf rm rmvb',
  // Playlists and drawings that have the media type of what they hold.
  File: 'm3u m3u8 asx wax wvx wmx ram mxu m4u dwg dxf',
};

export type Kind = keyof typeof EXTENSIONS | 'Folder';

const KIND_BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((extension) => [extension, kind as Kind])),
);
const KIND_BY_TYPE: Record<string, Kind> = { image: 'Image', audio: 'Audio', video: 'Video' };

export const MEDIA_KINDS: Kind[] = Object.values(KIND_BY_TYPE);

export function kindOf(name: string, isFolder: boolean): Kind {
  if (isFolder) return 'Folder';
  const extension = extensionOf(name, false).toLowerCase().replace('tar.', '');
  return KIND_BY_EXTENSION.get(extension) ?? KIND_BY_TYPE[mime.getType(extension)?.split('/')[0] ?? ''] ?? 'File';
}

export const isPlayable = (name: string): boolean => ['Audio', 'Video'].includes(kindOf(name, false));

const RAW = new Set(RAW_EXTENSIONS.split(' '));

export const isRaw = (name: string): boolean => RAW.has(extensionOf(name, false).toLowerCase());
