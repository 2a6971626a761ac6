// The programs that each system has for what this one does not do. Of several, the first that is installed is meant.
import { win32 } from 'node:path';

type Command = string[];

interface Programs {
  /** It is started in the folder. */
  terminals: Command[];
  /** These are tried in turn, until the drive has gone. */
  ejecting(drive: string): Command[];
  /** Where OrderDir cannot show the trash itself. */
  trash?: Command;
  /** Asks which application is to open a file, and opens it. */
  chooser?(path: string): Command;
}

const TERMINALS =
  'xdg-terminal-exec x-terminal-emulator ptyxis kgx gnome-terminal konsole xfce4-terminal mate-terminal qterminal lxterminal kitty alacritty foot xterm';

export function programsOn(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): Programs {
  const windows = (path: string): string => win32.join(env.SystemRoot ?? 'C:\\Windows', path);
  if (platform === 'win32')
    return {
      terminals: [[windows('System32/cmd.exe'), '/c', 'start', '""', windows('System32/cmd.exe')]],
      ejecting: (drive) => [
        [
          windows('System32/WindowsPowerShell/v1.0/powershell.exe'),
          '-NoProfile',
          '-Command',
          `(New-Object -ComObject Shell.Application).Namespace(17).ParseName('${drive[0]}:').InvokeVerb('Eject'); Start-Sleep 3`,
        ],
      ],
      trash: [windows('explorer.exe'), 'shell:RecycleBinFolder'],
      chooser: (path) => [windows('System32/rundll32.exe'), 'shell32.dll,OpenAs_RunDLL', path],
    };
  if (platform === 'darwin')
    return {
      terminals: [['/usr/bin/open', '-a', 'Terminal', '.']],
      ejecting: (drive) => [
        ['/usr/sbin/diskutil', 'eject', drive],
        ['/usr/sbin/diskutil', 'unmount', drive],
      ],
      trash: ['/usr/bin/open', `${env.HOME}/.Trash`],
    };
  return {
    terminals: [...(env.TERMINAL ? [env.TERMINAL] : []), ...TERMINALS.split(' ')].map((line) => line.split(' ')),
    ejecting: (drive) => [
      ['gio', 'mount', '--eject', drive],
      ['umount', drive],
    ],
  };
}
