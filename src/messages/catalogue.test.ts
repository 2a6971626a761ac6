import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ENGLISH } from './en/index.ts';
import { parseText } from './format.ts';

const SOURCE_FOLDER = join(import.meta.dirname, '..');
const CATALOGUE_FOLDER = join(SOURCE_FOLDER, 'messages', 'en');

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));

/** The text of all source files, without the tests and the catalogue itself. */
function sourceText() {
  return filesIn(SOURCE_FOLDER)
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path) && !path.startsWith(CATALOGUE_FOLDER))
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');
}

/**
 * Finds message codes that the source builds in a template string, and returns a regular expression for each.
 * Each interpolated value matches one part of the code between dots.
 */
function patternsOfBuiltCodes(source) {
  const templates = source.match(/(?<=`)\w+\.(?:[\w.]|\$\{[^}`]+\})+(?=`)/g);
  return templates.map((template) => {
    const fixedParts = template.split(/\$\{[^}]+\}/).map((part) => part.replaceAll('.', '\\.'));
    return new RegExp(`^${fixedParts.join('[^.]+')}$`);
  });
}

test('every text is valid ICU message syntax', () => {
  for (const [code, text] of Object.entries(ENGLISH)) expect(() => parseText(text), code).not.toThrow();
});

test('no text has a straight apostrophe, which ICU reads as the start of an escape', () => {
  expect(Object.values(ENGLISH).filter((text) => text.includes("'"))).toEqual([]);
});

test('the catalogue has each code of each section file exactly once', () => {
  const sectionFiles = filesIn(CATALOGUE_FOLDER).filter((path) => !path.endsWith('index.ts'));
  // Read the files as text, because a repeated key is lost once an object is made.
  const codes = sectionFiles.flatMap((path) => readFileSync(path, 'utf8').match(/(?<=^ {2}'?)[\w.-]+(?='?:)/gm) ?? []);
  expect(codes.toSorted()).toEqual(Object.keys(ENGLISH).toSorted());
});

test('every code is used in the source', () => {
  const source = sourceText();
  const patterns = patternsOfBuiltCodes(source);
  const isUsed = (code) => source.includes(`'${code}'`) || patterns.some((pattern) => pattern.test(code));
  expect(Object.keys(ENGLISH).filter((code) => !isUsed(code))).toEqual([]);
});
