import { resolve } from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { description, version } from '../../package.json';
import { systemCode } from '../disk/fs/errors.ts';
import { fs } from '../disk/fs/fs.ts';
import { messageOf } from '../engine/errors.ts';
import { KEY_NAMES } from '../engine/spec.ts';
import { check } from './check.ts';
import { ls } from './ls.ts';
import { move } from './move.ts';
import { UsageError } from './order-flags.ts';
import { warn } from './output.ts';
import { save } from './save.ts';
import { tree } from './tree.ts';

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number, 0 or more.');
  return Number(text);
}

const repeatable = (value: string, values: string[] = []): string[] => [...values, value];

const program = new Command('orderdir')
  .description(description)
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .configureOutput({
    outputError: (text) =>
      warn(
        text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  })
  .argument('[folder]', 'open the window on this folder');

function withOrderFlags(command: Command): Command {
  return command
    .option('--sort <keys>', `for example size:desc,name; from ${KEY_NAMES.join(', ')}`)
    .option('--folders <place>', 'first, last or mixed')
    .option('--locale <tag>', 'the sort language, such as sv or de-u-co-phonebk')
    .option('--spec <json>', 'an order spec, or @FILE that holds one')
    .option('--strict', 'read pages.yaml exactly as path-order does')
    .option('-a, --all', 'include hidden items');
}

function listingCommand(name: string, summary: string): Command {
  const command = program.command(name).description(summary).argument('[folder]', 'the folder to list', '.');
  return withOrderFlags(command).option('--json', 'print an array of entries');
}

listingCommand('ls', 'list a folder: in manual order if it has one, else by name')
  .option('-l, --long', 'add type, size and time')
  .option('--offset <n>', 'skip the first n items', count)
  .option('--limit <n>', 'print at most n items', count)
  .option('-0, --null', 'end each name with NUL')
  .action(ls);

listingCommand('tree', 'print the ordered tree')
  .option('--depth <n>', 'go at most n levels down', count)
  .option('--child-limit <n>', 'print at most n items of each folder', count)
  .option('--ascii', 'draw with ASCII characters')
  .option('--compact', 'join folders that hold only one folder')
  .option('--exclude <glob>', 'leave out matching names or paths; repeatable', repeatable)
  .option('--flat', 'print paths instead of a drawing')
  .option('--files', 'print the paths of files only')
  .option('-0, --null', 'end each path with NUL')
  .action(tree);

program
  .command('move')
  .description('move items in the manual order, as a drag does')
  .argument('<folder>')
  .argument('<names...>')
  .option('--before <name>', 'just before this item')
  .option('--after <name>', 'just after this item')
  .option('--first', 'to the top')
  .option('--last', 'to the bottom')
  .option('--keep-last', 'to the bottom, and below whatever arrives later')
  .action(move);

withOrderFlags(program.command('save'))
  .description('write the order that ls would show as the manual order, whole')
  .argument('<folder>')
  .option('-r, --recursive', 'save every folder below it too')
  .action(save);

withOrderFlags(program.command('export'))
  .description('make something that other programs show in this order')
  .argument('<folder>')
  .requiredOption('--as <format>', 'copies, zip, cbz, pdf, playlist, contents or text')
  .requiredOption('--to <path>', 'the file or folder to make; - prints a text format')
  .option('-r, --recursive', 'include subfolders, each in its place and its own order')
  .option('--flat', 'put all files in one sequence, without their folders')
  .option('--only <glob>', 'take only the files with matching names or paths; repeatable', repeatable)
  .option('--pattern <pattern>', 'the names of numbered copies (default: "{n}_{name}")')
  .option('--force', 'replace the file, or in a folder the earlier copies and files with the same names')
  .action(async (path, flags) => (await import('./export.ts')).exportCommand(path, flags));

/** Before these were commands, each name alone opened a folder of that name, and so it still does. */
const NEWER_COMMANDS = ['save', 'export'];

program
  .command('check')
  .description('report broken pages.yaml files, and entries that match nothing or that path-order skips')
  .argument('[folder]', 'the folder to check', '.')
  .option('-r, --recursive', 'check every folder below it too')
  .action(check);

/** Sets the process's exit code. `openWindow` is called when the arguments name no command. */
export async function runCommandLine(args: string[], openWindow: (path: string | undefined) => void): Promise<void> {
  program.action((path: string | undefined) => {
    if (path !== undefined && !fs.existsSync(path))
      throw new UsageError(`"${path}" is neither a command nor a folder; see orderdir --help`);
    openWindow(path && resolve(path));
  });
  const namesFolder = args.length === 1 && NEWER_COMMANDS.includes(args[0]) && fs.existsSync(args[0]);
  try {
    await program.parseAsync(namesFolder ? [resolve(args[0])] : args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else if (systemCode(error) !== 'EPIPE') {
      warn(messageOf(error));
      process.exitCode = error instanceof UsageError ? 2 : 1;
    }
  }
}
