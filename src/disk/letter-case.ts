/** What a folder's remembered data is filed under. Windows takes paths in any case and with either slash. */
export function folderKey(path: string, platform: NodeJS.Platform = process.platform): string {
  return platform === 'win32' ? path.replaceAll('/', '\\').toLowerCase() : path;
}

/** After a rename that changes only case, a case-insensitive disk answers to both names: only a new reading tells. */
export function hasCaseTwins(names: Set<string>): boolean {
  return new Set(Array.from(names, (name) => name.normalize().toLowerCase())).size < names.size;
}
