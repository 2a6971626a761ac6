import fs from 'node:fs';
import { onTestFinished } from 'vitest';
import { type OrderSpec, orderDir } from '../library/index.ts';
import { fill, newFolder, removeFolder } from './folders.ts';

export function folderWith(items: Parameters<typeof fill>[1], pages?: string | Uint8Array | null): string {
  const folder = fill(newFolder(), items);
  onTestFinished(() => removeFolder(folder));
  return pages === undefined || pages === null ? folder : fill(folder, { 'pages.yaml': pages });
}

export const namesIn = async (folder: string, spec?: OrderSpec) =>
  (await orderDir(folder, spec)).entries.map(({ name }) => name);

export const casesOf = (name: string) => JSON.parse(fs.readFileSync(`fixtures/conformance/${name}.json`, 'utf8')).cases;
