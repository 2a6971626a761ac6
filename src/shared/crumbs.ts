export interface Crumb {
  name: string;
  path: string;
}

/** The folders from the root down to an absolute path: POSIX, a Windows drive or a UNC share. */
export function crumbsOf(path: string): Crumb[] {
  const windowsRoot = /^(?:[A-Za-z]:|\\\\[^\\]+\\[^\\]+)/.exec(path)?.[0];
  const separator = windowsRoot ? '\\' : '/';
  const root = windowsRoot ?? '';
  const names = path.slice(root.length).split(separator).filter(Boolean);
  return [
    { name: root || separator, path: root + separator },
    ...names.map((name, at) => ({ name, path: [root, ...names.slice(0, at + 1)].join(separator) })),
  ];
}

export const nameOf = (path: string): string => (crumbsOf(path).at(-1) as Crumb).name;

/** A root is its own parent. */
export const parentOf = (path: string): string => crumbsOf(path).at(-2)?.path ?? path;
