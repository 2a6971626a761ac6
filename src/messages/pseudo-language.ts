// A language for checking translations: "Copy" becomes "⟦Çööþýý⟧". Text without accents is missing from the catalogue,
// a missing bracket shows that a text is cut off, and two pairs of brackets show a sentence that was glued together.
import { type Catalogue, ENGLISH_CATALOGUE, type ParsedText } from './format.ts';

const PLAIN_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED_LETTERS = 'áƀçðéƒĝĥîĵķļḿñöþǫŕšţûṽŵẋýžÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ';

/** The parser's numbers for the types of a text's parts. `intl-messageformat` does not export them. */
const LITERAL = 0;
const SELECT = 5;
const PLURAL = 6;

/** Doubling the vowels makes a text about 35% longer, as a translation into German or French often is. */
const lengthenAndAccent = (text: string): string =>
  text.replace(/[aeiouy]/gi, '$&$&').replace(/[a-z]/gi, (letter) => ACCENTED_LETTERS[PLAIN_LETTERS.indexOf(letter)]);

/** Changes the literal parts, also those inside plural and select branches. Placeholders stay as they are. */
function changeLiterals(text: ParsedText): ParsedText {
  return text.map((part) => {
    if (part.type === LITERAL) return { ...part, value: lengthenAndAccent(part.value) };
    if (part.type !== SELECT && part.type !== PLURAL) return part;
    const branches = Object.entries(part.options).map(([name, { value }]) => [name, { value: changeLiterals(value) }]);
    return { ...part, options: Object.fromEntries(branches) };
  });
}

function hasLetters(text: ParsedText): boolean {
  return text.some((part) => {
    if (part.type === LITERAL) return /[a-z]/i.test(part.value);
    if (part.type !== SELECT && part.type !== PLURAL) return false;
    return Object.values(part.options).some(({ value }) => hasLetters(value));
  });
}

export const PSEUDO_CATALOGUE: Catalogue = {
  language: 'en',
  textOf(code) {
    const english = ENGLISH_CATALOGUE.textOf(code);
    // A text such as "{first} {second}" has no words of its own.
    // It gets no brackets, because they would make an untranslated text inside it look translated.
    if (!hasLetters(english)) return english;
    return [{ type: LITERAL, value: '⟦' }, ...changeLiterals(english), { type: LITERAL, value: '⟧' }];
  },
};
