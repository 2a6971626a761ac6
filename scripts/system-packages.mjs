import { spawnSync } from 'node:child_process';
import { hasCommand, isRoot, run, SetupError } from './shell.mjs';

/** @param {string[]} packages @param {string} purpose @returns {void} */
function install(packages, purpose) {
  if (!isRoot || !hasCommand('apt-get')) {
    throw new SetupError(
      `${purpose}. On Debian or Ubuntu, run:\n  sudo apt-get update && sudo apt-get install -y ${packages.join(' ')}`,
    );
  }
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...packages], { env });
}

/** For Debian packages whose command has another name, the command that shows that they are installed.
 * @type {Record<string, string>} */
const COMMAND_OF = {
  xvfb: 'xvfb-run',
  dpkg: 'dpkg-deb',
  'poppler-utils': 'pdfinfo',
  dosfstools: 'mkfs.vfat',
  mtools: 'mdir',
  exfatprogs: 'mkfs.exfat',
  'exfat-fuse': 'mount.exfat-fuse',
  wine64: '/usr/lib/wine/wine64',
  attr: 'setfattr',
  dbus: 'dbus-run-session',
};

/** Installs each of these Debian packages if its command is not found.
 * @param {string[]} names @returns {void} */
export function ensureCommands(names) {
  const missing = names.filter((name) => !hasCommand(COMMAND_OF[name] ?? name));
  if (missing.length > 0) install(missing, `Missing: ${missing.join(', ')}`);
}

/** @param {string} executable @returns {void} */
export function ensureLibraries(executable) {
  if (process.platform !== 'linux') return;
  const linked = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? '';
  if (!linked.includes('not found')) return;
  // Debian 13 and Ubuntu 24.04 renamed the ALSA package.
  const alsa = spawnSync('apt-cache', ['show', 'libasound2t64']).status === 0 ? 'libasound2t64' : 'libasound2';
  install(['libgtk-3-0', 'libnss3', 'libgbm1', alsa, 'fonts-dejavu-core'], 'Electron lacks system libraries');
}
