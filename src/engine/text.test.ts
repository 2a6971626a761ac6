import { expect, test } from 'vitest';
import { parseJson } from './json.ts';
import { decodeText } from './text.ts';

test.each([
  ['- \xc3\xbcber\n- caf\xe9', '- über\n- café'],
  ['- \xc3\xbcber # caf\xe9', '- über # café'],
  ['\xef\xbb\xbf\xe5\x86\x99\r\n\x80', '写\r\n€'],
  ['JOS\xc9\x92S\nCAF\xc9\x85\ncaf\xe9', 'JOSÉ’S\nCAFÉ…\ncafé'],
  ['\xe7\xac\xac1\xe7\xab\xa0 \xc8\x98ti # caf\xe9', '第1章 Ști # café'],
  ['\x84Der Fu\xdf\x93 \xab\xa0caf\xe9\xa0\xbb', '„Der Fuß“ «\u00a0café\u00a0»'],
])('the bytes %j are decoded as %j', (bytes, text) => {
  expect(decodeText(Buffer.from(bytes, 'latin1'))).toBe(text);
});

test.each([
  ['{\n  "a": 1,\n  "b": nope\n}', 'line 3: invalid symbol'],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 'line 3: comma expected'],
  ['{\n"a": [1,]}', 'line 2: value expected'],
])('the JSON error in %j is reported as %s', (text, message) => {
  expect(() => parseJson(text)).toThrow(`not valid JSON: ${message}`);
});
