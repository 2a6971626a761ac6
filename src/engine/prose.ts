// Finds the title and the word count of a document in plain text, Markdown, HTML or a similar format.

import { logUnexpected } from './log.ts';

const PROSE = /\.(md|markdown|mdx|qmd|rmd|txt|text|adoc|asciidoc|rst|org|tex|typ|fountain|x?html?)$/i;
const FRONT_MATTER =
  /^(?:---[ \t]*\n(|[\s\S]{0,16384}?\n)(?:---|\.\.\.)|\+\+\+[ \t]*\n([\s\S]{0,16384}?\n)\+\+\+)[ \t]*(?:\n|$)/;
/** A heading is searched for only in this many characters at the start of a text. */
const TITLE_SEARCH_LENGTH = 32_768;
const MAX_TITLE_LENGTH = 200;

const MARKDOWN = /^ {0,3}#{1,6}[ \t]+(.+)|^(\S.*)\n(?:={2,}|-{2,})[ \t]*$/m;
const HEADINGS: [name: RegExp, ...headings: RegExp[]][] = [
  [/\.x?html?$/i, /<title[^<>]*>([^<]+)/i, /<h[1-6][^<>]*>([\s\S]{1,1000}?)<\/h[1-6]>/i],
  [/\.(adoc|asciidoc|typ)$/i, /^=+[ \t]+(.+)/m],
  [/\.rst$/i, /^([^\s=~*#^"+-].*)\n([=~*#^"+-])\2{2,}[ \t]*$/m],
  [/\.org$/i, /^#\+title:[ \t]*(.+)/im, /^\*+[ \t]+(.+)/m],
  [/\.tex$/i, /^[^%\n]*?\\(?:title|part|chapter|section)\*?(?:\[[^\]\n]*\])?\{(.+)\}/m],
  [/\.fountain$/i, /^Title:\s*(.+)/],
];

/** Chinese and Japanese have no spaces between words. Each character counts as a word, as in word processors. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|[\p{L}\p{N}][^\s—–${UNSPACED}]*`, 'gu');

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };

/** A folder gets its title from a file with one of these names. Earlier patterns are preferred. */
export const TITLE_PAGES = [/^_?index\./i, /^readme\./i];

export interface Prose {
  title?: string;
  words?: number;
}

export const isProse = (name: string): boolean => PROSE.test(name);

const withoutTags = (text: string): string => text.replace(/<\/?[a-z!][^<>]*>/gi, '');

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,5}|x[\da-f]{1,5})|(\w+));/gi, (entity, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? entity),
  );
}

function withoutMarkup(heading: string): string {
  const bare = heading
    .slice(0, MAX_TITLE_LENGTH * 5)
    .replace(/\s+#+\s*$|\s*\{[ :]*#[^{}]*\}\s*$/, '')
    .replace(/!\[[^\]]*\]\([^)]*\)/g, '')
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1');
  // The parts with odd indexes are code between backticks, and are kept unchanged.
  const parts = bare
    .split(/`+/)
    .map((part, index) => (index % 2 ? part : withoutTags(part).replace(/\*+([^*]+)\*+/g, '$1')));
  return decodeEntities(parts.join(''));
}

async function titleInFrontMatter([, yaml, toml]: RegExpExecArray): Promise<string | undefined> {
  // Only the lines of the title are parsed, so that a syntax error elsewhere in the front
  // matter does not lose the title.
  const [, value] =
    (yaml === undefined ? /^title *=(.*)/m.exec(toml) : /^title *:(.*(?:\n[ \t].*)*)/m.exec(yaml)) ?? [];
  if (value === undefined || value.length > MAX_TITLE_LENGTH * 5) return undefined;
  try {
    const { title } = (await import('yaml')).parse(`title: ${value}`, { schema: 'failsafe', logLevel: 'error' });
    return typeof title === 'string' ? title : value;
  } catch (error) {
    // A title that starts with `*` is read as an unknown alias, which is a ReferenceError.
    logUnexpected('Reading a title in front matter', error, ['YAMLParseError', 'ReferenceError']);
    return value;
  }
}

function firstHeading(name: string, body: string): string | undefined {
  const [, ...patterns] = HEADINGS.find(([pattern]) => pattern.test(name)) ?? [name, MARKDOWN];
  const head = body
    .slice(0, TITLE_SEARCH_LENGTH)
    .replace(/^(```|~~~)[\s\S]*?(?:^\1|$(?![\s\S]))|<!--[\s\S]*?(?:-->|$(?![\s\S]))/gm, '');
  const found = patterns.map((pattern) => pattern.exec(head)).find((match) => match !== null);
  return found ? withoutMarkup(found[1] ?? found[2]) : undefined;
}

function countWords(name: string, body: string): number {
  const invisibleParts = /<(head|script|style)\b[\s\S]*?(?:<\/\1>|$)|<[^<>]*>|&nbsp;/gi;
  const text = /\.x?html?$/i.test(name) ? body.replace(invisibleParts, ' ') : body;
  let count = 0;
  for (WORD.lastIndex = 0; WORD.test(text); ) count++;
  return count;
}

/** Takes the title from the front matter, or else from the first heading. Words in the front matter are not counted. */
export async function proseOf(name: string, content: string): Promise<Prose> {
  const text = content.replace(/\r\n?/g, '\n');
  const frontMatter = FRONT_MATTER.exec(text);
  const body = text.slice(frontMatter?.[0].length);
  const title = (frontMatter && (await titleInFrontMatter(frontMatter))?.trim()) || firstHeading(name, body);
  return {
    title: title?.replace(/\s+/g, ' ').trim().slice(0, MAX_TITLE_LENGTH) || undefined,
    words: countWords(name, body),
  };
}
