import { readMediaOnThisThread } from '../disk/media/read-on-this-thread.ts';
import { withDefaultKeys } from '../disk/read/folder.ts';
import type { WalkOptions } from '../disk/read/walk.ts';
import type { OrderSpec } from '../engine/spec.ts';
import { validateSpec } from '../engine/spec-schema.ts';
import { type ExportOptions, type ExportResult, exportFolder } from '../export/export-folder.ts';

/** Exports a folder's files as numbered copies, a PDF or another format, in the order that `orderDir` gives for `spec`. */
export async function exportDir(
  path: string,
  spec: OrderSpec | undefined,
  options: ExportOptions & { onWarning?(message: string): void },
): Promise<ExportResult & { warnings: string[] }> {
  const validSpec = validateSpec(spec ?? {});
  const warnings: string[] = [];
  const walk: WalkOptions = {
    readMedia: readMediaOnThisThread,
    specFor: (folder) => withDefaultKeys(folder, validSpec),
    warn(message) {
      warnings.push(message);
      options.onWarning?.(message);
    },
  };
  return { ...(await exportFolder(path, walk, options ?? {})), warnings };
}
