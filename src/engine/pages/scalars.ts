// The spellings of an entry that can be read without a YAML parser, as parts of regular expressions.

const DOUBLE_QUOTED = String.raw`"(?:[ !#-[\]-~\xa0-\uffff]|\\["\\bfnrt]|\\u[\da-fA-F]{4}){0,4096}"`;
const SINGLE_QUOTED = String.raw`'(?:[ -&(-~\xa0-\uffff]|''){0,4096}'`;

const spellings = (letter: string): string =>
  String.raw`(?=[\w.(+$\xa1-\uffff])${letter}+(?:(?: +${letter}|:(?=${letter})|#)${letter}*){0,256}|${DOUBLE_QUOTED}|${SINGLE_QUOTED}`;

export const BLOCK_SCALAR = spellings(String.raw`[^\s:#]`);
export const FLOW_SCALAR = spellings(String.raw`[^\s:#,[\]{}]`);

/** The text of an entry that is spelt in one of those ways. */
export function readScalar(source: string): string | null {
  if (source[0] === '"') return source.includes('\\') ? JSON.parse(source) : source.slice(1, -1);
  if (source[0] === "'") return source.slice(1, -1).replaceAll("''", "'");
  return source === 'null' || source === 'Null' || source === 'NULL' ? null : source;
}
