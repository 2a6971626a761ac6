// The few calls that Node lacks. Each is undefined where it is not to be had, and its callers then do without.
import { createRequire } from 'node:module';
import { logError } from '../../engine/log.ts';
import type { SystemCalls } from '../native/calls.ts';
import { linuxCalls } from '../native/linux.ts';
import { macCalls } from '../native/mac.ts';
import { windowsCalls } from '../native/windows.ts';

const LOADERS: Partial<Record<NodeJS.Platform, typeof linuxCalls>> = {
  linux: linuxCalls,
  darwin: macCalls,
  win32: windowsCalls,
};

let loaded: SystemCalls | undefined;

export function systemCalls(): SystemCalls {
  try {
    loaded ??= LOADERS[process.platform]?.(createRequire(import.meta.url)('koffi')) ?? {};
  } catch (error) {
    logError('Loading the native system calls', error);
    loaded = {};
  }
  return loaded;
}

/** On Linux no item has such a mark, and a listing is spared the time that the library takes to load. */
export const hiddenMarks = (): Pick<SystemCalls, 'hiddenIn' | 'isHidden'> =>
  process.platform === 'linux' ? {} : systemCalls();
