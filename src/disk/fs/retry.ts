import type { Platform } from '../../engine/platforms.ts';
import { systemCode } from './errors.ts';
import { PLATFORM } from './fs.ts';

const PAUSES_MS = [10, 20, 50, 120, 300, 500];

/** Tries again for a second, where a refusal may only mean that a scanner or a sync client has the file open. */
export function despiteLocks<T>(work: () => T, platform: Platform = PLATFORM): T {
  for (const pause of platform.locksNewFiles ? PAUSES_MS : []) {
    try {
      return work();
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return work();
}
