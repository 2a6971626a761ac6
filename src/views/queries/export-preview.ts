// What the Export dialog shows before an export starts. No file's content is read, so the preview is quick.
import { basename, dirname, extname, join } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt } from '../../disk/fs/identity.ts';
import { userMessageOf } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { isSystemFile } from '../../engine/numbering/companions.ts';
import { isOrderFile } from '../../engine/pages/model.ts';
import { type ExportItem, filesIn } from '../../export/format.ts';
import { FORMAT_NAMES, type FormatName } from '../../export/format-names.ts';
import { FORMATS } from '../../export/formats/index.ts';
import { type ExportPlan, pathFrom, planExport } from '../../export/plan.ts';
import { type ExportSource, filePathsIn, isSubfolderOmission } from '../../export/sources.ts';
import { inspectTarget, isInUse, needsQuestion } from '../../export/target.ts';
import { message } from '../../messages/message.ts';
import type { ExportPreview, LastExport, Request } from '../../shared/contract.ts';
import { resolveTypedPath } from './typed-paths.ts';

const MAX_PREVIEW_LINES = 200;
/** The dialog suggests the first of these formats that can hold most of the files. If none can, it suggests copies. */
const SUGGESTED_FORMATS: FormatName[] = ['playlist', 'pdf', 'text'];

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(toBytes(folder), fs.constants.W_OK);
    return true;
  } catch (error) {
    logUnexpected('Checking whether a folder is writable', error, ['EACCES', 'EPERM', 'EROFS', 'ENOENT']);
    return false;
  }
}

/**
 * The default output path. It is next to the exported folder, so that later exports do not include the result. It is
 * inside the folder if the result holds only links, as a playlist does, or if the parent folder is read-only.
 */
function defaultTarget(folder: string, as: FormatName, files: string[]): string {
  const { hasOnlyLinks, defaultName } = FORMATS[as];
  const fileNames = files.map((path) => basename(path));
  const parent = hasOnlyLinks || !isWritable(dirname(folder)) ? folder : dirname(folder);
  return join(parent, defaultName(basename(folder) || 'Export', fileNames));
}

/**
 * Completes the output path that the user typed for a single file. If the path is a folder, the default file name is
 * added. If it has no extension, the default extension is added.
 */
function completeTypedTarget(path: string, as: FormatName, defaultPath: string): string {
  if (FORMATS[as].makes === 'folder') return path;
  if (folderIdAt(path)) return join(path, basename(defaultPath));
  return extname(path) ? path : path + extname(defaultPath);
}

function previewLinesOf(plan: ExportPlan, items: ExportItem[], depth = 0): ExportPreview['lines'] {
  return items.flatMap((item) => {
    const sourceName = depth > 0 ? basename(item.path) : pathFrom(plan.folder, item.path);
    const names = plan.format.isNumbered ? { name: item.name, originalName: sourceName } : { name: sourceName };
    const line = { depth, ...names, isFolder: item.children !== undefined };
    return [line, ...previewLinesOf(plan, item.children ?? [], depth + 1)];
  });
}

async function describeTarget(
  plan: ExportPlan,
  last: LastExport | undefined,
  store: string,
): Promise<ExportPreview['existingTarget']> {
  const target = await inspectTarget(plan, { store, legacyStamps: last?.to === plan.to ? last.stamps : undefined });
  if (!isInUse(target)) return undefined;
  return needsQuestion(target) ? 'other' : 'earlier';
}

/** `store` is the folder in the app's data that holds the lists of files that earlier exports wrote. */
export async function previewExport(
  folder: string,
  sources: ExportSource[],
  request: Request<'previewExport'> & { last?: LastExport },
  store: string,
): Promise<ExportPreview> {
  const files = filePathsIn(sources).filter((path) => !isSystemFile(basename(path)) && !isOrderFile(basename(path)));
  const filesAcceptedBy = (name: FormatName): string[] =>
    files.filter((path) => !FORMATS[name].reasonToLeaveOut?.(path, { target: '', isChosen: false }));
  const as =
    request.as ?? SUGGESTED_FORMATS.find((name) => filesAcceptedBy(name).length * 2 > files.length) ?? 'copies';
  const defaultPath = defaultTarget(folder, as, filesAcceptedBy(as));
  const to = request.to
    ? completeTypedTarget(resolveTypedPath(request.to, folder), as, defaultPath)
    : join(request.defaultFolder ?? dirname(defaultPath), basename(defaultPath));
  const { isNumbered = false, isFlat, makes } = FORMATS[as];
  const offeredFormats = FORMAT_NAMES.filter((name) => name === as || filesAcceptedBy(name).length > 0);
  const preview: ExportPreview = {
    formats: offeredFormats.map((name) => ({ name, label: FORMATS[name].label })),
    as,
    to,
    isNumbered,
    isFolder: makes === 'folder',
    hasSubfolders: sources.some(({ children, omission }) => children || isSubfolderOmission(omission)),
    canFlatten: !isFlat && sources.some(({ children }) => children),
    lines: [],
    lineCount: 0,
    fileCount: 0,
    leftOut: [],
    leftOutCount: 0,
  };
  try {
    const plan = planExport(folder, sources, { ...request, as, to });
    const lines = previewLinesOf(plan, plan.items);
    preview.lines = lines.slice(0, MAX_PREVIEW_LINES);
    preview.lineCount = lines.length;
    preview.fileCount = filesIn(plan.items).length;
    preview.leftOut = plan.leftOut.slice(0, MAX_PREVIEW_LINES);
    preview.leftOutCount = plan.leftOut.length;
    if (preview.fileCount === 0) return { ...preview, error: message('export.nothingInFormat') };
    return { ...preview, existingTarget: await describeTarget(plan, request.last, store) };
  } catch (error) {
    return { ...preview, error: userMessageOf(error) };
  }
}
