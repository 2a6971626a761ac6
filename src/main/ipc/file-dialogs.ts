// The system's Open and Save dialogs. Each function returns undefined if the user cancels.
import { basename, dirname, join } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { fs, readNames } from '../../disk/fs/fs.ts';
import { writeAtomically } from '../../disk/write/atomic-write.ts';
import { isSystemFile } from '../../engine/numbering/companions.ts';
import { t } from '../../messages/translate.ts';
import type { Request } from '../../shared/contract.ts';

export async function chooseFolderToOpen(window: BrowserWindow, defaultPath: string): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: t('fileDialog.openFolder'),
    defaultPath,
    properties: ['openDirectory'],
  });
  return filePaths[0];
}

/** Asks for a file name, writes the sort settings to that file as JSON, and returns the file's path. */
export async function saveSpecAs(
  window: BrowserWindow,
  { name, spec }: Request<'exportSpec'>,
): Promise<string | undefined> {
  const { filePath } = await dialog.showSaveDialog(window, {
    title: t('fileDialog.exportSort'),
    defaultPath: `${name}.json`,
    properties: ['showOverwriteConfirmation'],
  });
  if (!filePath) return undefined;
  writeAtomically(filePath, `${JSON.stringify(spec, null, 2)}\n`);
  return filePath;
}

/** Asks for the file or folder that an export writes. */
export async function chooseExportTarget(
  window: BrowserWindow,
  { path: suggestedPath, isFolder }: Request<'chooseTarget'>,
): Promise<string | undefined> {
  const title = t('fileDialog.exportTo');
  if (!isFolder) {
    const { filePath } = await dialog.showSaveDialog(window, { title, defaultPath: suggestedPath });
    return filePath || undefined;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath: fs.existsSync(suggestedPath) ? suggestedPath : dirname(suggestedPath),
    properties: ['openDirectory', 'createDirectory'],
  });
  const [chosen] = filePaths;
  if (!chosen) return undefined;
  // If the user chose the suggested folder or an empty folder, export directly into it. Otherwise use a subfolder.
  const isUsedDirectly = chosen === suggestedPath || readNames(chosen).every(isSystemFile);
  return isUsedDirectly ? chosen : join(chosen, basename(suggestedPath));
}
