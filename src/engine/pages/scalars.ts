// Parts of regular expressions for the simple forms of a YAML string, which can be read without a YAML parser.

const DOUBLE_QUOTED = String.raw`"(?:[ !#-[\]-~\xa0-\uffff]|\\["\\bfnrt]|\\u[\da-fA-F]{4}){0,4096}"`;
const SINGLE_QUOTED = String.raw`'(?:[ -&(-~\xa0-\uffff]|''){0,4096}'`;

const scalarPattern = (character: string): string =>
  String.raw`(?=[\w.(+$\xa1-\uffff])${character}+(?:(?: +${character}|:(?=${character})|#)${character}*){0,256}|${DOUBLE_QUOTED}|${SINGLE_QUOTED}`;

/** An entry of a list with one `- name` on each line. */
export const BLOCK_SCALAR = scalarPattern(String.raw`[^\s:#]`);
/** An entry of a list that is written as `[a, b]`. */
export const FLOW_SCALAR = scalarPattern(String.raw`[^\s:#,[\]{}]`);

/** Returns the text of an entry that matches `BLOCK_SCALAR` or `FLOW_SCALAR`, without its quotes and escapes. */
export function readScalar(source: string): string | null {
  if (source[0] === '"') return source.includes('\\') ? JSON.parse(source) : source.slice(1, -1);
  if (source[0] === "'") return source.slice(1, -1).replaceAll("''", "'");
  return source === 'null' || source === 'Null' || source === 'NULL' ? null : source;
}
