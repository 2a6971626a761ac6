const SIZE_UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
const whole = new Intl.NumberFormat(undefined, { maximumFractionDigits: 0 });
const tenths = new Intl.NumberFormat(undefined, { maximumFractionDigits: 1 });
const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const calendar = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function formatSize(bytes: number): string {
  if (Number.isNaN(bytes)) return '';
  let [value, unit] = [bytes, 0];
  while (value >= 999.5 && unit < SIZE_UNITS.length - 1) [value, unit] = [value / 1000, unit + 1];
  return `${(value < 10 ? tenths : whole).format(value)} ${SIZE_UNITS[unit]}`;
}

const isToday = (date: Date, now = new Date()): boolean =>
  date.getDate() === now.getDate() && date.getMonth() === now.getMonth() && date.getFullYear() === now.getFullYear();

export function formatTime(time = NaN): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return isToday(date) ? `Today ${clock.format(date)}` : calendar.format(date);
}

export function formatDuration(seconds: number | undefined): string {
  if (seconds === undefined) return '';
  const total = Math.round(seconds);
  const [hours, minutes] = [Math.floor(total / 3600), Math.floor(total / 60) % 60];
  const two = (part: number): string => String(part).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(total % 60)}`;
}

/** To the second, for things that can follow each other quickly. */
export function formatMoment(time: number): string {
  const date = new Date(time);
  const day = isToday(date) ? 'Today' : date.toLocaleDateString(undefined, { dateStyle: 'medium' });
  return `${day} ${date.toLocaleTimeString()}`;
}

export function formatTimeLeft(seconds: number): string {
  if (seconds < 60) return `${Math.ceil(seconds)} s left`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min left` : `${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}
