import { fs } from '../disk/fs/fs.ts';
import { readMediaOnThisThread } from '../disk/media/read-on-this-thread.ts';
import { withDefaultKeys } from '../disk/read/folder.ts';
import type { WalkOptions } from '../disk/read/walk.ts';
import { messageOf, OrderDirError } from '../engine/errors.ts';
import { shortCauseOf } from '../engine/short-cause.ts';
import type { OrderSpec } from '../engine/spec.ts';
import { decodeText } from '../engine/text.ts';
import { warn } from './output.ts';

export interface OrderFlags {
  sort?: string;
  folders?: string;
  locale?: string;
  spec?: string;
  strict?: boolean;
  all?: boolean;
  json?: boolean;
}

/** The command was called incorrectly. The exit code is then 2, while other errors give 1. */
export class UsageError extends Error {}

async function readSpec(source: string): Promise<unknown> {
  const { parseJson } = await import('../engine/json.ts');
  const isFile = source.startsWith('@');
  try {
    return parseJson(isFile ? decodeText(fs.readFileSync(source.slice(1))) : source);
  } catch (error) {
    throw new UsageError(`${isFile ? `--spec ${source}` : '--spec'}: ${shortCauseOf(error)}`);
  }
}

async function specOf({ sort, folders, locale, spec }: OrderFlags): Promise<OrderSpec> {
  if ([sort, folders, locale, spec].every((flag) => flag === undefined)) return {};
  // The validation code is imported only here, so that `ls` without sort flags starts quickly.
  const { validateSpec } = await import('../engine/spec-schema.ts');
  const fromFlag = (flag: string, part: unknown): OrderSpec => {
    try {
      return validateSpec(part);
    } catch (error) {
      // Avoid naming the field twice, as in "--locale: locale: …".
      const field = flag.replace(/^--| .*/g, '');
      throw new OrderDirError('invalid', `${flag}: ${messageOf(error).replace(`${field}: `, '')}`);
    }
  };
  const keys = sort?.split(',').map((part) => {
    const [key, ...direction] = part.trim().split(':');
    return { key, direction: direction.join(':') || undefined };
  });
  return {
    ...(spec !== undefined && fromFlag('--spec', await readSpec(spec))),
    ...(keys && fromFlag(`--sort ${sort}`, { keys })),
    ...(folders !== undefined && fromFlag('--folders', { folders })),
    ...(locale !== undefined && fromFlag('--locale', { locale })),
  };
}

export async function globsOf(flag: string, globs: string[]): Promise<(path: string) => boolean> {
  const { compilePathGlobs } = await import('../engine/rules/patterns.ts');
  try {
    return compilePathGlobs(globs);
  } catch (error) {
    throw new UsageError(`${flag}: ${messageOf(error)}`);
  }
}

export async function walkOptionsOf(flags: OrderFlags): Promise<WalkOptions> {
  const spec = await specOf(flags).catch((error) => Promise.reject(new UsageError(messageOf(error))));
  return {
    hidden: flags.all,
    warn,
    readMedia: readMediaOnThisThread,
    specFor: (folder) => withDefaultKeys(folder, spec, flags.strict),
  };
}
