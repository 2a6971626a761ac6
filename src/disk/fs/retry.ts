import type { Platform } from '../../engine/platforms.ts';
import { systemCode } from './errors.ts';
import { PLATFORM } from './fs.ts';

const RETRY_DELAYS_MS = [10, 20, 50, 120, 300, 500];

/**
 * Runs `work`. On Windows, it retries for about one second if access is denied, because virus scanners and sync clients
 * lock a new file for a moment.
 */
export function retryIfLocked<T>(work: () => T, platform: Platform = PLATFORM): T {
  for (const delayMs of platform.locksNewFiles ? RETRY_DELAYS_MS : []) {
    try {
      return work();
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error))) throw error;
      // This is a synchronous sleep.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delayMs);
    }
  }
  return work();
}
