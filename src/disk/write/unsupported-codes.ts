/** The error codes that mean a drive does not support a call, such as creating a hard link or setting a mode on FAT. */
export const UNSUPPORTED_CODES = ['ENOSYS', 'ENOTSUP', 'EPERM', 'EACCES', 'EINVAL'];
