// Checks which names and links a drive allows. The type of a file system often does not tell, so in uncertain cases
// these functions create a test file on the drive.

import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { stemLength } from '../../engine/names/split.ts';
import { fitNameLength, nameErrorOf, portableName } from '../../engine/names/validity.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import { fs, PLATFORM, readNames, toBytes } from '../fs/fs.ts';
import { partialCopyName } from '../fs/names.ts';
import { removeCopy } from '../write/copy.ts';
import { fileSystemOf } from './file-systems.ts';

/**
 * Calls `create` in a temporary subfolder of `folder`, and returns whether an item with exactly `name` exists
 * afterwards. Returns true if the subfolder cannot be created: the real operation will then fail with a better error.
 */
function canCreate(folder: string, name: string, create: (path: string | Buffer) => void): boolean {
  const testFolder = join(folder, partialCopyName(randomBytes(6).toString('hex')));
  try {
    fs.mkdirSync(toBytes(testFolder));
  } catch (error) {
    logUnlessOrdinary('Creating a folder to test a name in', error, ['ENOSPC', 'EDQUOT']);
    return true;
  }
  try {
    create(toBytes(join(testFolder, name)));
    return readNames(testFolder).some((created) => created.normalize() === name.normalize());
  } catch (error) {
    logUnlessOrdinary('Testing whether a drive allows a name', error, [
      'EINVAL',
      'EILSEQ',
      'ENOSYS',
      'ENOTSUP',
      'ENOSPC',
    ]);
    return false;
  } finally {
    removeCopy(testFolder);
  }
}

/** Returns the reason why an item in `folder` cannot have this name, or undefined if the name is allowed. */
export function nameErrorOnDrive(folder: string, name: string): Message | undefined {
  const platformError = nameErrorOf(name, PLATFORM.hasWindowsNames);
  if (platformError) return platformError;

  // Only a name that breaks Windows' rules, or is not valid Unicode, needs a test on the drive.
  const likelyCause = nameErrorOf(name, true) ?? (name.isWellFormed() ? undefined : message('name.invalidUnicode'));
  if (!likelyCause || fileSystemOf(folder).allowsAllNamesAndLinks) return undefined;
  if (canCreate(folder, name, (path) => fs.writeFileSync(path, ''))) return undefined;
  return sentences(message('name.refusedByDrive'), likelyCause);
}

export const supportsLinks = (folder: string): boolean =>
  fileSystemOf(folder).allowsAllNamesAndLinks || canCreate(folder, 'link', (path) => fs.symlinkSync('target', path));

/** Tests whether the drive treats `a` and `A` as the same name, by trying to create both files. */
export const ignoresCase = (folder: string): boolean =>
  !canCreate(folder, 'a', (path) => {
    fs.writeFileSync(path, '');
    fs.writeFileSync(Buffer.concat([Buffer.from(path).subarray(0, -1), Buffer.from('A')]), '', { flag: 'wx' });
  });

/** Changes a name so that every drive allows it. For example, `what?.txt` becomes `what_.txt`. */
export function toValidName(name: string, isFolder: boolean): string {
  const portable = portableName(name);
  const end = stemLength(portable, isFolder);
  return fitNameLength(portable.slice(0, end), portable.slice(end));
}

/**
 * Throws if an item in `folder` cannot have this name.
 * If other drives would accept the name, the error suggests a similar name that is valid on this drive.
 */
export function checkName(folder: string, name: string): void {
  const reason = nameErrorOnDrive(folder, name);
  if (!reason) return;
  const isValidOnOtherDrives = !nameErrorOf(name, false);
  const suggestion = isValidOnOtherDrives ? message('name.suggestion', { name: toValidName(name, false) }) : undefined;
  throw new OrderDirError('invalid', sentences(reason, suggestion));
}
