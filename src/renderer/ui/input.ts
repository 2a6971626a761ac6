export const isMac = navigator.userAgent.includes('Macintosh');
export const isWindows = navigator.userAgent.includes('Windows');
export const MIDDLE_BUTTON = 1;

export const hasCommandKey = (event: { metaKey: boolean; ctrlKey: boolean }): boolean =>
  isMac ? event.metaKey : event.ctrlKey;

export const keyLabel = (accelerator: string): string => accelerator.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl');

export const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
