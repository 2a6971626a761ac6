// The entry point of the installed app. The packages do not include Node, so Electron also runs the command line.
import { join } from 'node:path';
import { app } from 'electron';

/** The launcher script puts `--` before the command line's arguments, so that Chromium does not interpret them. */
const separatorIndex = process.argv.indexOf('--');

async function runCommand(args: string[]): Promise<void> {
  const { runCommandLine } = await import('../cli/program.ts');
  app.dock?.hide();
  await runCommandLine(args, (path) => app.relaunch({ args: path ? ['--', path] : [] }));
  process.stdout.write('', () => app.exit(Number(process.exitCode ?? 0)));
}

if (app.commandLine.hasSwitch('command-line')) void runCommand(process.argv.slice(separatorIndex + 1));
// Use `require`, because the app must do some setup before Electron is ready, and `import()` would resolve too late.
else require(join(__dirname, 'index.cjs'));
