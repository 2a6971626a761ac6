// The entry of the desktop packages. They hold no Node, so Electron runs the command line too.
import { join } from 'node:path';
import { app } from 'electron';

/** The launcher script puts this before a command's arguments, which Chromium then leaves alone. */
const start = process.argv.indexOf('--');

async function runCommand(args: string[]): Promise<void> {
  const { runCommandLine } = await import('../cli/program.ts');
  app.dock?.hide();
  await runCommandLine(args, (path) => app.relaunch({ args: path ? ['--', path] : [] }));
  process.stdout.write('', () => app.exit(Number(process.exitCode ?? 0)));
}

if (app.commandLine.hasSwitch('command-line')) void runCommand(process.argv.slice(start + 1));
// The app has things to set up before Electron is ready, which an `import()` would come too late for.
else require(join(__dirname, 'index.cjs'));
