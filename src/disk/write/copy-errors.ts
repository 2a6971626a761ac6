/** The codes with which a drive refuses a call that it does not support, such as a hard link or a mode on FAT. */
export const UNSUPPORTED_CODES = ['ENOSYS', 'ENOTSUP', 'EPERM', 'EACCES', 'EINVAL'];
