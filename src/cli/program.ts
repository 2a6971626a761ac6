import { resolve } from 'node:path';
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { description, version } from '../../package.json';
import { systemCode } from '../disk/fs/errors.ts';
import { fs } from '../disk/fs/fs.ts';
import { messageOf } from '../engine/errors.ts';
import { KEY_NAMES } from '../engine/sort/key-table.ts';
import { check } from './check.ts';
import { ls } from './ls.ts';
import { move } from './move.ts';
import { UsageError } from './order-flags.ts';
import { warn } from './output.ts';
import { save } from './save.ts';
import { tree } from './tree.ts';

function parseCount(text: string): number {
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
  .argument('[folder]', 'open this folder in the window');

function withOrderFlags(command: Command): Command {
  return command
    .option('--sort <keys>', `the sort keys, such as size:desc,name; the keys are ${KEY_NAMES.join(', ')}`)
    .option('--folders <place>', 'where folders go: first, last or mixed')
    .option('--locale <tag>', 'the sort language, such as sv or de-u-co-phonebk')
    .option('--spec <json>', 'an order spec as JSON, or @FILE to read it from a file')
    .option('--strict', 'read pages.yaml exactly as path-order does')
    .option('-a, --all', 'include hidden items');
}

function listingCommand(name: string, summary: string): Command {
  const command = program.command(name).description(summary).argument('[folder]', 'the folder to list', '.');
  return withOrderFlags(command).option('--json', 'print the items as a JSON array');
}

listingCommand('ls', 'list a folder, in its manual order if it has one, and otherwise by name')
  .option('-l, --long', 'also print the type, size and modification time')
  .option('--offset <n>', 'skip the first n items', parseCount)
  .option('--limit <n>', 'print at most n items', parseCount)
  .option('-0, --null', 'end each name with NUL')
  .action(ls);

listingCommand('tree', 'print a folder and its subfolders as a tree, in order')
  .option('--depth <n>', 'go at most n levels down', parseCount)
  .option('--child-limit <n>', 'print at most n items of each folder', parseCount)
  .option('--ascii', 'draw with ASCII characters')
  .option('--compact', 'show a folder on the same line as its parent if it is the only item there')
  .option('--exclude <glob>', 'leave out matching names or paths; repeatable', repeatable)
  .option('--flat', 'print paths instead of a drawing')
  .option('--files', 'print the paths of files only')
  .option('-0, --null', 'end each path with NUL')
  .action(tree);

program
  .command('move')
  .description('move items to another position in the manual order')
  .argument('<folder>')
  .argument('<names...>')
  .option('--before <name>', 'just before this item')
  .option('--after <name>', 'just after this item')
  .option('--first', 'to the top')
  .option('--last', 'to the bottom')
  .option('--keep-last', 'to the bottom, and keep them below items that are added later')
  .action(move);

withOrderFlags(program.command('save'))
  .description('save the order that ls would show as the manual order, with every item listed')
  .argument('<folder>')
  .option('-r, --recursive', 'also save the order of every subfolder')
  .action(save);

withOrderFlags(program.command('export'))
  .description('export the files so that other programs show them in this order')
  .argument('<folder>')
  .requiredOption('--as <format>', 'copies, zip, cbz, pdf, playlist, contents or text')
  .requiredOption('--to <path>', 'the file or folder to create; use - to print a text format')
  .option('-r, --recursive', 'include subfolders, each in its own order')
  .option('--flat', 'put all files in one sequence, without their folders')
  .option('--only <glob>', 'export only the files with matching names or paths; repeatable', repeatable)
  .option('--pattern <pattern>', 'the names of numbered copies (default: "{n}_{name}")')
  .option(
    '--force',
    'replace an existing file; in a folder, replace earlier exported copies and files with the same names',
  )
  .action(async (path, flags) => (await import('./export.ts')).exportCommand(path, flags));

/** `orderdir save` or `orderdir export`, with no other argument, opens the folder of that name if one exists. */
const COMMANDS_THAT_MAY_BE_FOLDERS = ['save', 'export'];

program
  .command('check')
  .description('report broken pages.yaml files, and entries that match nothing or that path-order skips')
  .argument('[folder]', 'the folder to check', '.')
  .option('-r, --recursive', 'also check every subfolder')
  .action(check);

/** Runs a command and sets the exit code of the process. Calls `openWindow` if the arguments contain no command. */
export async function runCommandLine(args: string[], openWindow: (path: string | undefined) => void): Promise<void> {
  program.action((path: string | undefined) => {
    if (path !== undefined && !fs.existsSync(path))
      throw new UsageError(`"${path}" is neither a command nor a folder; see orderdir --help`);
    openWindow(path && resolve(path));
  });
  const namesFolder = args.length === 1 && COMMANDS_THAT_MAY_BE_FOLDERS.includes(args[0]) && fs.existsSync(args[0]);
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
