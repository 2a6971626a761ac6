import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ensureRuntime, FALLBACK, isFallback } from './runtime.mjs';
import { localBin, manifest, root, run } from './shell.mjs';
import { ensureCommands } from './system-packages.mjs';

const dist = join(root, 'dist');
const DEPENDS = 'libgtk-3-0 | libgtk-3-0t64, libnss3, libgbm1, libasound2 | libasound2t64, xdg-utils';

/** @param {string} app @param {string} name @returns {void} */
function makeDeb(app, name) {
  const stage = join(dist, 'deb');
  const home = join(stage, 'opt/orderdir');
  /** Returns a path inside the package's staging folder, and creates its parent.
   * @param {string} path @returns {string} */
  const stagedPath = (path) => {
    fs.mkdirSync(dirname(join(stage, path)), { recursive: true });
    return join(stage, path);
  };
  fs.renameSync(app, stagedPath('opt/orderdir'));
  fs.renameSync(join(home, 'orderdir.desktop'), stagedPath('usr/share/applications/orderdir.desktop'));
  fs.renameSync(join(home, 'orderdir.png'), stagedPath('usr/share/icons/hicolor/512x512/apps/orderdir.png'));
  fs.copyFileSync(join(root, 'LICENSE'), stagedPath('usr/share/doc/orderdir/copyright'));
  fs.symlinkSync('/opt/orderdir/orderdir', stagedPath('usr/bin/orderdir'));
  const kilobytes = fs
    .readdirSync(home, { recursive: true, encoding: 'utf8' })
    .reduce((sum, path) => sum + fs.statSync(join(home, path)).size / 1024, 0);
  const control = {
    Package: manifest.name,
    Version: manifest.version,
    Architecture: process.arch === 'x64' ? 'amd64' : process.arch,
    Maintainer: manifest.author,
    'Installed-Size': Math.ceil(kilobytes),
    Depends: DEPENDS,
    Section: 'utils',
    Priority: 'optional',
    Description: manifest.description,
  };
  fs.writeFileSync(
    stagedPath('DEBIAN/control'),
    Object.entries(control)
      .map(([field, value]) => `${field}: ${value}\n`)
      .join(''),
  );
  run('chmod', ['-R', 'u=rwX,go=rX', stage]);
  // Ubuntu 24.04 does not let programs create user namespaces. Chromium's sandbox then needs this helper to be setuid.
  fs.chmodSync(join(home, 'chrome-sandbox'), 0o4755);
  run('dpkg-deb', ['--root-owner-group', '-Zgzip', '--build', stage, join(dist, `${name}.deb`)]);
  fs.rmSync(stage, { recursive: true });
}

/** Builds this platform's packages into `dist`. @returns {Promise<void>} */
export async function makePackages() {
  const runtime = await ensureRuntime();
  fs.rmSync(dist, { recursive: true, force: true });
  if (process.platform !== 'linux') return run(localBin('electron-builder'), []);

  ensureCommands(['dpkg']);
  const version = isFallback(runtime) ? [`-c.electronVersion=${FALLBACK.electron}`] : [];
  run(localBin('electron-builder'), [`-c.electronDist=${dirname(runtime)}`, ...version]);
  const name = `orderdir-${manifest.version}-linux-${process.arch}${isFallback(runtime) ? `-fallback-electron-${FALLBACK.electron}` : ''}`;
  const app = join(dist, name);
  fs.renameSync(join(dist, fs.readdirSync(dist).find((each) => each.endsWith('-unpacked')) ?? ''), app);
  // Remove the default app that comes with the Electron runtime. The package has its own.
  for (const stray of ['app', 'default_app.asar'])
    fs.rmSync(join(app, 'resources', stray), { recursive: true, force: true });
  run('tar', ['--owner=0', '--group=0', '--mode=u=rwX,go=rX', '-czf', `${name}.tar.gz`, name], { cwd: dist });
  makeDeb(app, name);
  fs.rmSync(join(dist, 'builder-debug.yml'), { force: true });
  for (const extension of ['tar.gz', 'deb']) console.log(`${app}.${extension}`);
}
