/** Failures in reading and writing files and folders. A text that starts with "It" follows one that names the item. */
export const DISK = {
  'disk.cannotOpen': 'Cannot open “{path}”.',
  'disk.cannotCreate': 'Cannot create “{path}”.',
  'disk.nameExists': 'An item named “{name}” already exists.',
  'disk.notRegularFile': 'It is a folder or a special system file, not an ordinary file.',
  'disk.specialFile': 'It is a special system file (a device, pipe or socket).',
  'disk.tooManyItems': 'The folder contains more than {limit, number} items, which is the limit.',
  'disk.errorInsideFolder': 'There is a problem with “{path}” inside the folder.',
  'disk.mountedDrive': '“{name}” is a connected drive, not an ordinary folder.',
} as const;
