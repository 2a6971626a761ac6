import mime from 'mime';
import { extensionOf } from './names/split.ts';

const RAW_EXTENSIONS =
  '3fr arw cr2 cr3 crw dcr dng erf fff iiq kdc mef mos mrw nef nrw orf pef raf raw rw2 rwl sr2 srf srw x3f';

/**
 * Extensions that the `mime` package lacks or classifies differently.
 * `mime` decides for all other pictures, audio and video.
 */
const EXTENSIONS = {
  archive: 'zip tar gz tgz bz2 xz zst 7z rar deb rpm jar iso dmg asar whl cbz cbr',
  audio: 'ac3 ape dff dsf eac3 m4b m4r mpc tak tta w64 wv',
  code: 'js mjs cjs jsx ts cts tsx py rb rs go java kt c h cc cpp hpp cs swift php sh bat ps1 css scss html htm sql lua pl vue map',
  data: 'json yaml yml toml xml ini conf cfg lock db sqlite',
  document: 'pdf doc docx odt rtf epub mobi pages ps djvu',
  font: 'ttf otf woff woff2',
  image: `hif mpo xcf ${RAW_EXTENSIONS}`,
  presentation: 'ppt pptx odp',
  spreadsheet: 'xls xlsx ods csv tsv',
  text: 'txt md markdown adoc rst log tex org srt',
  video: 'divx dv mxf rm rmvb',
  // `mime` lists these playlists and drawings as audio, video or pictures, but they are not.
  file: 'm3u m3u8 asx wax wvx wmx ram mxu m4u dwg dxf',
};

export type Kind = keyof typeof EXTENSIONS | 'folder';

const KIND_BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) => list.split(' ').map((extension) => [extension, kind as Kind])),
);
const KIND_BY_TYPE: Record<string, Kind> = { image: 'image', audio: 'audio', video: 'video' };

export const MEDIA_KINDS: Kind[] = Object.values(KIND_BY_TYPE);

export function kindOf(name: string, isFolder: boolean): Kind {
  if (isFolder) return 'folder';
  const extension = extensionOf(name, false).toLowerCase().replace('tar.', '');
  return KIND_BY_EXTENSION.get(extension) ?? KIND_BY_TYPE[mime.getType(extension)?.split('/')[0] ?? ''] ?? 'file';
}

export const isPlayable = (name: string): boolean => ['audio', 'video'].includes(kindOf(name, false));

const RAW = new Set(RAW_EXTENSIONS.split(' '));

/** Whether the file is a camera's RAW picture. */
export const isRaw = (name: string): boolean => RAW.has(extensionOf(name, false).toLowerCase());
