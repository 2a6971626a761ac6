// Whether a drive takes a name or a link. Many drives do not say what they are, so the doubtful cases are tried out.

import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { logUnlessOrdinary } from '../../engine/log.ts';
import { stemLength } from '../../engine/names/split.ts';
import { faultOfName, fitted, portableName } from '../../engine/names/validity.ts';
import { type Message, message, sentences } from '../../messages/message.ts';
import { fs, PLATFORM, readNames, toBytes } from '../fs/fs.ts';
import { partName } from '../fs/names.ts';
import { removeCopy } from '../write/copy.ts';
import { fileSystemOf } from './file-systems.ts';

/** Whether `make` leaves an item of exactly that name. Where nothing can be made at all, the work itself says why. */
function succeedsIn(folder: string, name: string, make: (path: string | Buffer) => void): boolean {
  const trial = join(folder, partName(randomBytes(6).toString('hex')));
  try {
    fs.mkdirSync(toBytes(trial));
  } catch (error) {
    logUnlessOrdinary('Creating a folder to test a name in', error, ['ENOSPC', 'EDQUOT']);
    return true;
  }
  try {
    make(toBytes(join(trial, name)));
    return readNames(trial).some((made) => made.normalize() === name.normalize());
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
    removeCopy(trial);
  }
}

/** Why an item in this folder cannot have the name, if it cannot. */
export function faultOnDrive(folder: string, name: string): Message | undefined {
  const always = faultOfName(name, PLATFORM.hasWindowsNames);
  const doubt = faultOfName(name, true) ?? (name.isWellFormed() ? undefined : message('name.invalidUnicode'));
  if (always || !doubt || fileSystemOf(folder).takesAnything) return always;
  return succeedsIn(folder, name, (path) => fs.writeFileSync(path, ''))
    ? undefined
    : sentences(message('name.refusedByDrive'), doubt);
}

export const takesLinks = (folder: string): boolean =>
  fileSystemOf(folder).takesAnything || succeedsIn(folder, 'link', (path) => fs.symlinkSync('target', path));

export const ignoresCase = (folder: string): boolean =>
  !succeedsIn(folder, 'a', (path) => {
    fs.writeFileSync(path, '');
    fs.writeFileSync(Buffer.concat([Buffer.from(path).subarray(0, -1), Buffer.from('A')]), '', { flag: 'wx' });
  });

/** One that every drive takes. */
export function validName(name: string, isFolder: boolean): string {
  const portable = portableName(name);
  const end = stemLength(portable, isFolder);
  return fitted(portable.slice(0, end), portable.slice(end));
}

export function checkName(folder: string, name: string): void {
  const fault = faultOnDrive(folder, name);
  const offer =
    fault && !faultOfName(name, false) ? message('name.suggestion', { name: validName(name, false) }) : undefined;
  if (fault) throw new OrderDirError('invalid', sentences(fault, offer));
}
