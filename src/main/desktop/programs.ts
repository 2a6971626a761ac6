// The commands that each operating system uses to open a terminal, eject a drive, and so on.
import { win32 } from 'node:path';

type Command = string[];

interface Programs {
  /** Commands that open a terminal. The first installed one runs, with the folder to show as its working directory. */
  terminals: Command[];
  /** These commands are tried in order until the drive is ejected. */
  ejectCommands(drive: string): Command[];
  /** Opens the system's trash window. Set on Windows and macOS, where OrderDir cannot list the trash itself. */
  showTrash?: Command;
  /** Shows the system's "Open with" dialog, which also opens the file. Set on Windows only. */
  openWithDialog?(path: string): Command;
}

const LINUX_TERMINALS =
  'xdg-terminal-exec x-terminal-emulator ptyxis kgx gnome-terminal konsole xfce4-terminal mate-terminal qterminal lxterminal kitty alacritty foot xterm';

function programsOn(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): Programs {
  const inWindowsFolder = (path: string): string => win32.join(env.SystemRoot ?? 'C:\\Windows', path);
  if (platform === 'win32')
    return {
      terminals: [[inWindowsFolder('System32/cmd.exe'), '/c', 'start', '""', inWindowsFolder('System32/cmd.exe')]],
      ejectCommands: (drive) => [
        [
          inWindowsFolder('System32/WindowsPowerShell/v1.0/powershell.exe'),
          '-NoProfile',
          '-Command',
          `(New-Object -ComObject Shell.Application).Namespace(17).ParseName('${drive[0]}:').InvokeVerb('Eject'); Start-Sleep 3`,
        ],
      ],
      showTrash: [inWindowsFolder('explorer.exe'), 'shell:RecycleBinFolder'],
      openWithDialog: (path) => [inWindowsFolder('System32/rundll32.exe'), 'shell32.dll,OpenAs_RunDLL', path],
    };
  if (platform === 'darwin')
    return {
      terminals: [['/usr/bin/open', '-a', 'Terminal', '.']],
      ejectCommands: (drive) => [
        ['/usr/sbin/diskutil', 'eject', drive],
        ['/usr/sbin/diskutil', 'unmount', drive],
      ],
      showTrash: ['/usr/bin/open', `${env.HOME}/.Trash`],
    };
  return {
    terminals: [...(env.TERMINAL ? [env.TERMINAL] : []), ...LINUX_TERMINALS.split(' ')].map((line) => line.split(' ')),
    ejectCommands: (drive) => [
      ['gio', 'mount', '--eject', drive],
      ['umount', drive],
    ],
  };
}

export const PROGRAMS = programsOn(process.platform, process.env);
