/** Export formats, and why an export leaves something out or fails. */
export const EXPORT = {
  'export.driveNotConnected': 'The drive at {path} is not connected. Connect it, or export to another location.',
} as const;
