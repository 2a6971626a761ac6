import { expect, test } from 'vitest';
import { proseOf } from './prose.ts';

test.each([
  ['a.md', '---\ntitle: Plain\nauthor: Not counted\n---\n# Other\n', 'Plain', 1],
  ['a.md', "---\r\ntitle: 'It''s: 1984'\r\nbroken: [\r\n---\r\n", "It's: 1984", 0],
  ['a.md', '---\ntitle: >\n  Two\n  lines\n---\n', 'Two lines', 0],
  ['a.md', '---\ntitle: Why: this\n---\n', 'Why: this', 0],
  ['a.md', '---\ntitle: 1.10\n---\n', '1.10', 0],
  ['a.md', '---\ntitle:\nweight: 2\n---\n## Heading {#id}\n', 'Heading', 2],
  ['a.md', '+++\ntitle = "Hugo"\n+++\nOne—two', 'Hugo', 2],
  [
    'a.md',
    '```sh\n# comment\n```\n<!--\n# old\n-->\n# [A *link*](x) to `<b>` &amp; more #\n',
    'A link to <b> & more',
    9,
  ],
  ['a.md', 'Underlined\n---\n', 'Underlined', 1],
  ['a.txt', "No heading, isn't it? - 42", undefined, 5],
  ['a.md', '# 吾輩は猫 cat', '吾輩は猫 cat', 5],
  ['a.rst', '.. _label:\n\n=====\nTitle\n=====\n', 'Title', 2],
  ['a.adoc', ':toc:\n= Book\n', 'Book', 2],
  ['a.org', '* First\n#+TITLE: Notes\n', 'Notes', 3],
  ['a.tex', '% \\chapter{Old}\n\\chapter*{New}\n', 'New', 2],
  ['a.html', '<head><title>A &#x26; B</title></head><script>no()</script><p class="x y">one<br>two', 'A & B', 2],
])('finds the title and the word count of %s with %j', async (name, text, title, words) => {
  expect(await proseOf(name, text)).toEqual({ title, words });
});
