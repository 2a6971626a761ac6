// Sizes, dates and durations as text. Numbers and dates follow the user's locale, and words are translated.
import { t } from '../../messages/translate.ts';

const SIZE_UNITS = ['bytes', 'kilobytes', 'megabytes', 'gigabytes', 'terabytes'] as const;
const noDecimals = new Intl.NumberFormat(undefined, { maximumFractionDigits: 0 });
const oneDecimal = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });
const twoDigits = new Intl.NumberFormat(undefined, { minimumIntegerDigits: 2 });
const timeOnly = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** For example "1.2 MB" or "34 kB". An unknown size is NaN, and gives an empty text. */
export function formatSize(bytes: number): string {
  if (Number.isNaN(bytes)) return '';
  let value = bytes;
  let unitIndex = 0;
  // Go to the next unit from 999.5 upwards, or the size would be rounded to "1,000 kB" instead of "1 MB".
  while (value >= 999.5 && unitIndex < SIZE_UNITS.length - 1) {
    value /= 1000;
    unitIndex++;
  }
  const numberFormat = value < 10 ? oneDecimal : noDecimals;
  return t(`fileSize.${SIZE_UNITS[unitIndex]}`, { value: numberFormat.format(value) });
}

function isToday(date: Date): boolean {
  const now = new Date();
  return (
    date.getDate() === now.getDate() && date.getMonth() === now.getMonth() && date.getFullYear() === now.getFullYear()
  );
}

/** For example "Today 9:14 AM" or "Mar 3, 2024, 9:14 AM". An unknown time gives an empty text. */
export function formatTime(time = NaN): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return isToday(date) ? t('time.today', { time: timeOnly.format(date) }) : dateAndTime.format(date);
}

/** Like `formatTime`, but with seconds, to tell apart events that happened in the same minute. */
export function formatTimeWithSeconds(time: number): string {
  const date = new Date(time);
  if (isToday(date)) return t('time.today', { time: date.toLocaleTimeString() });
  return date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

/** The length of a track or a video, for example "3:05" or "1:03:05". */
export function formatDuration(totalSeconds: number | undefined): string {
  if (totalSeconds === undefined) return '';
  const rounded = Math.round(totalSeconds);
  const hours = Math.floor(rounded / 3600);
  const minutes = Math.floor(rounded / 60) % 60;
  const seconds = twoDigits.format(rounded % 60);
  if (hours === 0) return t('duration.minutes', { minutes, seconds });
  return t('duration.hours', { hours, minutes: twoDigits.format(minutes), seconds });
}

export function formatTimeLeft(seconds: number): string {
  if (seconds < 60) return t('timeLeft.seconds', { seconds: Math.ceil(seconds) });
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return t('timeLeft.minutes', { minutes });
  return t('timeLeft.hours', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

/** Puts separate, complete labels on one line, such as "3 items · Bookmark added". Empty labels are left out. */
export const joinLabels = (labels: (string | false | undefined)[]): string => labels.filter(Boolean).join(' · ');
