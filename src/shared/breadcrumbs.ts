// Splits absolute paths without `node:path`, which the window cannot use.

/** One part of a path, as the path bar shows it: its name, and the path up to and including that part. */
export interface Breadcrumb {
  name: string;
  path: string;
}

/** Splits a POSIX, Windows or UNC path into breadcrumbs. For example, "/a/b" gives "/", "/a" and "/a/b". */
export function breadcrumbsOf(path: string): Breadcrumb[] {
  const windowsRoot = /^(?:[A-Za-z]:|\\\\[^\\]+\\[^\\]+)/.exec(path)?.[0];
  const separator = windowsRoot ? '\\' : '/';
  const root = windowsRoot ?? '';
  const names = path.slice(root.length).split(separator).filter(Boolean);
  return [
    { name: root || separator, path: root + separator },
    ...names.map((name, index) => ({ name, path: [root, ...names.slice(0, index + 1)].join(separator) })),
  ];
}

export const nameOf = (path: string): string => (breadcrumbsOf(path).at(-1) as Breadcrumb).name;

/** The folder that contains `path`. For a root, such as "/", this returns the root itself. */
export const parentOf = (path: string): string => breadcrumbsOf(path).at(-2)?.path ?? path;
