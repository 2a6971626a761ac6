// Loads the system calls that Node does not offer. Any of them can be undefined, so each caller needs a fallback.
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

/**
 * Returns the calls that read the "hidden" attribute of Windows and macOS. Linux has no such attribute, so there the
 * slow loading of the native library is skipped.
 */
export const hiddenAttributeCalls = (): Pick<SystemCalls, 'hiddenIn' | 'isHidden'> =>
  process.platform === 'linux' ? {} : systemCalls();
