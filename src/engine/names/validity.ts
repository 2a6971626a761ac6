/** The most that file systems take: bytes of UTF-8, or on Windows code units. */
const MAX_NAME = 255;

/** Why a system cannot give an item this name, if it cannot. */
export function faultOfName(name: string, isWindows: boolean): string | undefined {
  const forbidden = (isWindows ? /[\\/:*?"<>|\0]/ : /[/\0]/).exec(name)?.[0];
  if (forbidden) return `a name cannot hold “${forbidden}”`;
  if (['', '.', '..'].includes(name)) return `“${name}” is not a name`;
  if (name.length * 3 <= MAX_NAME) return undefined;
  // A lone surrogate stands for one byte.
  const length = isWindows ? name.length : new TextEncoder().encode(name.replace(/\p{Cs}/gu, '?')).length;
  return length > MAX_NAME ? 'the name is too long' : undefined;
}
