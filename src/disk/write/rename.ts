import { basename } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { message } from '../../messages/message.ts';
import { systemCode } from '../fs/errors.ts';
import { fs, toBytes } from '../fs/fs.ts';
import { itemIdAt } from '../fs/identity.ts';
import { isPartName } from '../fs/names.ts';
import { despiteLocks } from '../fs/retry.ts';
import { systemCalls } from '../fs/system-calls.ts';

const UNSUPPORTED = ['EINVAL', 'ENOSYS', 'ENOTSUP', 'EOPNOTSUPP'];

export const nameTaken = (path: string): OrderDirError =>
  new OrderDirError('conflict', message('disk.nameExists', { name: basename(path) }));

/** Takes the name with an empty item of our own, which only one program can do, and renames over that. */
function renameOverPlaceholder(from: string, to: string, isFolder: boolean): void {
  const [source, target] = [toBytes(from), toBytes(to)];
  if (isFolder) fs.mkdirSync(target);
  else fs.closeSync(fs.openSync(target, 'wx'));
  try {
    if (!isFolder && fs.lstatSync(target).size > 0) throw nameTaken(to);
    fs.renameSync(source, target);
  } catch (error) {
    if (isFolder) fs.rmdirSync(target);
    else if (fs.lstatSync(target).size === 0) fs.unlinkSync(target);
    throw error;
  }
}

/** For network file systems and the like. A new link cannot replace anything either. */
export function renameInTwoSteps(from: string, to: string): void {
  const [source, target] = [toBytes(from), toBytes(to)];
  const stats = fs.lstatSync(source);
  if (stats.isDirectory() && process.platform === 'win32') {
    // There a folder replaces no folder, though it would a file.
    if (itemIdAt(to) !== undefined) throw nameTaken(to);
    fs.renameSync(source, target);
    return;
  }
  try {
    if (stats.isFile()) fs.linkSync(source, target);
  } catch (error) {
    if (['EEXIST', 'EXDEV'].includes(systemCode(error))) throw error;
    // Many drives have no hard links.
    logUnlessOrdinary('Renaming through a hard link', error, UNSUPPORTED);
  }
  const linked = stats.isFile() ? fs.lstatSync(target, { throwIfNoEntry: false }) : undefined;
  if (!linked || linked.nlink < 2) {
    renameOverPlaceholder(from, to, stats.isDirectory());
    return;
  }
  try {
    // Should another program have saved under the old name just now, that file stays.
    if (fs.lstatSync(source).ino === linked.ino) fs.unlinkSync(source);
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return;
    fs.unlinkSync(target);
    throw error;
  }
}

function renameInOneStep(from: string, to: string): boolean {
  const { renameExclusively } = systemCalls();
  try {
    renameExclusively?.(from, to);
    return renameExclusively !== undefined;
  } catch (error) {
    if (UNSUPPORTED.includes(systemCode(error))) return false;
    throw error;
  }
}

/** The system's plain rename replaces in silence. This one cannot, whatever other programs do meanwhile. */
export function renameWithoutReplacing(from: string, to: string): void {
  try {
    despiteLocks(() => renameInOneStep(from, to) || renameInTwoSteps(from, to));
    // Samba marks what is made under a name with a dot as hidden, and the mark outlasts that name.
    if (isPartName(basename(from)) && !basename(to).startsWith('.')) systemCalls().unhide?.(to);
  } catch (error) {
    throw ['EEXIST', 'ENOTEMPTY'].includes(systemCode(error)) ? nameTaken(to) : error;
  }
}
