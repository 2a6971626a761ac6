import { COMMON } from './common.ts';
import { DISK } from './disk.ts';
import { ENGINE } from './engine.ts';
import { EXPORT } from './export.ts';
import { JOBS } from './jobs.ts';
import { MAIN } from './main.ts';
import { PAGES_FILE_TEXTS } from './pages-file.ts';
import { SAVED_ORDER } from './saved-order.ts';
import { SORT_RESULTS } from './sort-results.ts';
import { SYSTEM_ERRORS } from './system-errors.ts';
import { UNDO } from './undo.ts';
import { VIEWS } from './views.ts';
import { ACTIVITY } from './window/activity.ts';
import { COMMANDS } from './window/commands.ts';
import { EXPORT_DIALOG } from './window/export-dialog.ts';
import { FILE_ACTIONS } from './window/file-actions.ts';
import { FRAME } from './window/frame.ts';
import { LIST } from './window/list.ts';
import { MEDIA } from './window/media.ts';
import { ORDER } from './window/order.ts';
import { SORTING } from './window/sorting.ts';

/** Every text that the window and its menus show, by code, in ICU message syntax. */
export const ENGLISH = {
  ...ACTIVITY,
  ...COMMANDS,
  ...COMMON,
  ...DISK,
  ...ENGINE,
  ...EXPORT_DIALOG,
  ...EXPORT,
  ...FILE_ACTIONS,
  ...JOBS,
  ...LIST,
  ...MAIN,
  ...MEDIA,
  ...ORDER,
  ...PAGES_FILE_TEXTS,
  ...SAVED_ORDER,
  ...SORT_RESULTS,
  ...SORTING,
  ...SYSTEM_ERRORS,
  ...UNDO,
  ...VIEWS,
  ...FRAME,
} as const;
