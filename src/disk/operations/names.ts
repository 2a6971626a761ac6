import { join } from 'node:path';
import { OrderDirError } from '../../engine/errors.ts';
import { stemLength } from '../../engine/names/split.ts';
import { fs, toBytes } from '../fs.ts';

export const exists = (path: string): boolean => fs.lstatSync(toBytes(path), { throwIfNoEntry: false }) !== undefined;

export function checkName(name: string): void {
  const forbidden = (process.platform === 'win32' ? /[\\/:*?"<>|\0]/ : /[/\0]/).exec(name)?.[0];
  if (forbidden) throw new OrderDirError('invalid', `a name cannot hold “${forbidden}”`);
  if (['', '.', '..'].includes(name)) throw new OrderDirError('invalid', `“${name}” is not a name`);
}

/** `a.txt`, `a (2).txt`, `a (3).txt` and so on. */
export function numberedName(name: string, isFolder: boolean, number: number): string {
  const end = stemLength(name, isFolder);
  return number === 1 ? name : `${name.slice(0, end)} (${number})${name.slice(end)}`;
}

export function freePath(folder: string, name: string, isFolder: boolean): string {
  let number = 1;
  while (exists(join(folder, numberedName(name, isFolder, number)))) number++;
  return join(folder, numberedName(name, isFolder, number));
}
