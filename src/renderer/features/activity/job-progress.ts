// Describes a running job for the Activity panel and the status bar.
import { printable } from '../../../engine/names/letters.ts';
import { t, translate } from '../../../messages/translate.ts';
import type { JobStatus } from '../../../shared/jobs.ts';
import { formatSize, formatTimeLeft } from '../../ui/format.ts';

export const jobTitle = ({ label }: JobStatus): string => printable(translate(label));

/** How much of a job is done, from 0 to 1. Undefined if that is not known. */
export function progressFraction({ progress }: JobStatus): number | undefined {
  if (progress?.totalBytes) return progress.bytes / progress.totalBytes;
  return progress && progress.total > 1 ? progress.done / progress.total : undefined;
}

/** Short texts about a job's progress, such as "3 of 10 items", "12 MB/s" and "5 s left". */
export function progressTexts({ state, question, progress }: JobStatus): string[] {
  if (state === 'waiting') return [t('activity.waitingForJob')];
  if (question) return [t('activity.waitingForAnswer')];
  if (!progress) return [];
  const { done, total, bytes, totalBytes, bytesPerSecond, secondsLeft } = progress;
  const texts: string[] = [];
  if (total > 1) texts.push(t('activity.itemsDone', { done, total }));
  if (bytes > 0) {
    const size = formatSize(bytes);
    texts.push(
      totalBytes ? t('activity.bytesOfTotal', { size, total: formatSize(totalBytes) }) : t('activity.bytes', { size }),
    );
  }
  if (bytesPerSecond) texts.push(t('activity.speed', { size: formatSize(bytesPerSecond) }));
  if (secondsLeft !== undefined) texts.push(formatTimeLeft(secondsLeft));
  return texts;
}
