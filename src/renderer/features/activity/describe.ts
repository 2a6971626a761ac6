import { printable } from '../../../engine/names/letters.ts';
import { translate } from '../../../messages/translate.ts';
import type { JobStatus } from '../../../shared/jobs.ts';
import { formatSize, formatTimeLeft } from '../../ui/format.ts';

export const titleOf = ({ label }: JobStatus): string =>
  printable(translate(label).replace(/^./, (first) => first.toUpperCase()));

/** From 0 to 1, if that is known. */
export function fractionOf({ progress }: JobStatus): number | undefined {
  if (progress?.totalBytes) return progress.bytes / progress.totalBytes;
  return progress && progress.total > 1 ? progress.done / progress.total : undefined;
}

/** How far a job is: counts, speed and time left. */
export function figuresOf({ state, question, progress }: JobStatus): string[] {
  if (state === 'waiting') return ['Waiting for another job on the same items'];
  if (question) return ['Waiting for your answer'];
  if (!progress) return [];
  const { done, total, bytes, totalBytes, bytesPerSecond, secondsLeft } = progress;
  return [
    total > 1 && `${done.toLocaleString()} of ${total.toLocaleString()} items`,
    bytes > 0 && `${formatSize(bytes)}${totalBytes ? ` of ${formatSize(totalBytes)}` : ''} copied`,
    bytesPerSecond && `${formatSize(bytesPerSecond)}/s`,
    secondsLeft !== undefined && formatTimeLeft(secondsLeft),
  ].filter((figure) => typeof figure === 'string');
}
