import { basename, dirname, extname, join } from 'node:path';
import { fs, toBytes } from '../../disk/fs/fs.ts';
import { folderIdAt } from '../../disk/fs/identity.ts';
import { messageOf } from '../../engine/errors.ts';
import { logUnexpected } from '../../engine/log.ts';
import { isSystemFile } from '../../engine/numbering/companions.ts';
import { isOrderFile } from '../../engine/pages/model.ts';
import { filesIn, type Item } from '../../export/format.ts';
import { FORMAT_NAMES, type FormatName } from '../../export/format-names.ts';
import { FORMATS } from '../../export/formats/index.ts';
import { type Plan, pathFrom, planExport } from '../../export/plan.ts';
import { NOT_ENTERED, pathsIn, type Source } from '../../export/sources.ts';
import { inspectTarget, isTaken, needsQuestion } from '../../export/target.ts';
import type { ExportPreview, LastExport, Request } from '../../shared/contract.ts';
import { expand } from './typed-paths.ts';

const SHOWN = 200;
/** The first of these that takes most of the files is offered, and otherwise copies. */
const LIKELY: FormatName[] = ['playlist', 'pdf', 'text'];

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(toBytes(folder), fs.constants.W_OK);
    return true;
  } catch (error) {
    logUnexpected('Checking whether a folder is writable', error, ['EACCES', 'EPERM', 'EROFS', 'ENOENT']);
    return false;
  }
}

/** Beside the folder, where it does not end up in the next export. */
function usualTarget(folder: string, as: FormatName, files: string[]): string {
  const { links, nameFor } = FORMATS[as];
  const name = nameFor(
    basename(folder) || 'Export',
    files.map((path) => basename(path)),
  );
  return join(links || !isWritable(dirname(folder)) ? folder : dirname(folder), name);
}

/** For a file, a folder's path means the usual name there, and a name without an extension gets the usual one. */
function typedTarget(path: string, as: FormatName, usual: string): string {
  if (FORMATS[as].makes === 'folder') return path;
  if (folderIdAt(path)) return join(path, basename(usual));
  return extname(path) ? path : path + extname(usual);
}

function linesOf(plan: Plan, items: Item[], depth = 0): ExportPreview['lines'] {
  const { folder, format } = plan;
  return items.flatMap((item) => [
    {
      depth,
      name: format.isNumbered || depth > 0 ? item.name : pathFrom(folder, item.path),
      former: format.isNumbered ? (depth > 0 ? basename(item.path) : pathFrom(folder, item.path)) : undefined,
      isFolder: item.children !== undefined,
    },
    ...linesOf(plan, item.children ?? [], depth + 1),
  ]);
}

async function existingAt(plan: Plan, last: LastExport | undefined, store: string): Promise<ExportPreview['existing']> {
  const target = await inspectTarget(plan, { store, stamps: last?.to === plan.to ? last.stamps : undefined });
  if (!isTaken(target)) return undefined;
  return needsQuestion(target) ? 'other' : 'earlier';
}

/** `store` is the folder of the records of exports. */
export async function previewExport(
  folder: string,
  sources: Source[],
  request: Request<'previewExport'> & { last?: LastExport },
  store: string,
): Promise<ExportPreview> {
  const files = pathsIn(sources).filter((path) => !isSystemFile(basename(path)) && !isOrderFile(basename(path)));
  const heldBy = (name: FormatName): string[] =>
    files.filter((path) => !FORMATS[name].refusal?.(path, { target: '', isChosen: false }));
  const as = request.as ?? LIKELY.find((name) => heldBy(name).length * 2 > files.length) ?? 'copies';
  const usual = usualTarget(folder, as, heldBy(as));
  const to = request.to
    ? typedTarget(expand(request.to, folder), as, usual)
    : join(request.within ?? dirname(usual), basename(usual));
  const { isNumbered = false, isFlat, makes } = FORMATS[as];
  const hasSubfolders = sources.some(({ children, omission }) => children || omission === NOT_ENTERED);
  const preview: ExportPreview = {
    formats: FORMAT_NAMES.filter((name) => name === as || heldBy(name).length > 0).map((name) => ({
      name,
      label: FORMATS[name].label,
    })),
    as,
    to,
    isNumbered,
    isFolder: makes === 'folder',
    hasSubfolders,
    canFlatten: !isFlat && sources.some(({ children }) => children),
    lines: [],
    lineCount: 0,
    count: 0,
    leftOut: [],
    leftOutCount: 0,
  };
  try {
    const plan = planExport(folder, sources, { ...request, as, to });
    const lines = linesOf(plan, plan.items);
    const count = filesIn(plan.items).length;
    Object.assign(preview, { lines: lines.slice(0, SHOWN), lineCount: lines.length, count });
    Object.assign(preview, { leftOut: plan.leftOut.slice(0, SHOWN), leftOutCount: plan.leftOut.length });
    if (count === 0) return { ...preview, fault: 'There is nothing to export in this format.' };
    return { ...preview, existing: await existingAt(plan, request.last, store) };
  } catch (error) {
    return { ...preview, fault: messageOf(error) };
  }
}
