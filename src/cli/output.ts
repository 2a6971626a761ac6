import { once } from 'node:events';
import { systemCode } from '../disk/fs/errors.ts';
import { toBytes } from '../disk/fs/fs.ts';
import { printable, unicodeEscape } from '../engine/names/letters.ts';

const CHUNK_LENGTH = 65_536;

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

/** Writes names to a pipe byte for byte. On a terminal, control characters are escaped. */
export async function printLines(lines: Iterable<string> | AsyncIterable<string>, end = '\n'): Promise<void> {
  let chunk = '';
  const add = (line: string): boolean => {
    chunk += (process.stdout.isTTY ? printable(line) : line) + end;
    return chunk.length >= CHUNK_LENGTH;
  };
  const flush = (): Promise<void> => {
    const full = chunk;
    chunk = '';
    return write(full);
  };
  // Use a plain loop where possible, because `for await` over a million lines takes longer than sorting them.
  if (Symbol.iterator in lines) {
    for (const line of lines) if (add(line)) await flush();
  } else for await (const line of lines) if (add(line)) await flush();
  await flush();
}

/** Prints a JSON array with one element on each line. */
export function printJson(values: unknown[]): Promise<void> {
  const toSafeJson = (value: unknown): string =>
    JSON.stringify(value).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, unicodeEscape);
  return printLines([
    '[',
    ...values.map((value, index) => `  ${toSafeJson(value)}${index < values.length - 1 ? ',' : ''}`),
    ']',
  ]);
}
