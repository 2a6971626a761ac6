import { once } from 'node:events';
import { systemCode } from '../disk/fs/errors.ts';
import { toBytes } from '../disk/fs/fs.ts';
import { printable, unicodeEscape } from '../engine/names/letters.ts';

const CHUNK = 65_536;

process.stdout.on('error', (error) => {
  if (systemCode(error) !== 'EPIPE') warn(error.message);
  process.exit(systemCode(error) === 'EPIPE' ? 0 : 1);
});

export function warn(message: string): void {
  process.stderr.write(`orderdir: ${printable(message)}\n`);
}

async function write(text: string): Promise<void> {
  if (!process.stdout.write(toBytes(text))) await once(process.stdout, 'drain');
}

/** A pipe gets names byte for byte; a terminal gets control characters escaped. */
export async function printLines(lines: Iterable<string> | AsyncIterable<string>, end = '\n'): Promise<void> {
  let chunk = '';
  const add = (line: string): boolean => {
    chunk += (process.stdout.isTTY ? printable(line) : line) + end;
    return chunk.length >= CHUNK;
  };
  const flush = (): Promise<void> => {
    const full = chunk;
    chunk = '';
    return write(full);
  };
  // Awaiting each of a million lines would take longer than sorting them.
  if (Symbol.iterator in lines) {
    for (const line of lines) if (add(line)) await flush();
  } else for await (const line of lines) if (add(line)) await flush();
  await flush();
}

/** An array with one member on each line. */
export function printJson(values: unknown[]): Promise<void> {
  const spell = (value: unknown): string =>
    JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, unicodeEscape);
  return printLines(['[', ...values.map((value, at) => `  ${spell(value)}${at < values.length - 1 ? ',' : ''}`), ']']);
}
