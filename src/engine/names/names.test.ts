import fc from 'fast-check';
import semver from 'semver';
import { expect, test } from 'vitest';
import { program } from '../../testing/programs.ts';
import { folderWith, namesIn } from '../../testing/unit.ts';
import { nameComparator } from './compare.ts';
import { dateReader } from './date.ts';
import { compareVersions, versionIn } from './version.ts';

const compare = (a, b) => Math.sign(compareVersions(versionIn(a, false), versionIn(b, false)));

test.each([
  'q-1.0.dev1.zip q-1.0a1.dev2.zip q-1.0a1.zip q-1.0a1.post1.zip q-1.0b2.zip q-1.0rc1.zip q-1.0.zip q-1.0.post2.zip q-1.0.post10.zip',
  'q-2.0a1-py3-none-any.whl q-2.0rc1-py3-none-any.whl q-2.0-py3-none-any.whl q-2.0.post1-py3-none-any.whl q-2.0.1-cp311-cp311-manylinux_2_17_x86_64.whl',
  'l-1.0-alpha-2.jar l-1.0-M1.jar l-1.0.CR1.jar l-1.0-rc2.jar l-1.0-SNAPSHOT.jar l-1.0.Final.jar l-1.0-sp1.jar l-1.1.jar',
  'ssl-1.0.2-beta3.tar.gz ssl-1.0.2.tar.gz ssl-1.0.2b.tar.gz ssl-1.0.2z.tar.gz ssl-1.0.2za.tar.gz ssl-1.1.tar.gz',
  'ssh-9.2.tgz ssh-9.2p1.tgz ssh-9.2p2.tgz ssh-9.10p1.tgz',
  'A-1.0_dev-setup.exe A-1.0_beta-setup.exe A-1.0-RC1-setup.exe A-1.0-setup.exe A-1.1-setup.exe',
  'py3.11_3.11.0~rc1-1_amd64.deb py3.11_3.11.0-2~bpo1_amd64.deb py3.11_3.11.0-2_amd64.deb py3.11_3.11.0-2+u1_amd64.deb py3.11_3.11.0+ds-1_amd64.deb py3.11_1%3a2.0-1_amd64.deb',
  'p_1.2-3_all.deb p_1.2.0-1_all.deb',
  'v0.0.0-a703c3f v0.0.0-a77dd13 v0.0.0-b1234567',
  'k-5.1-9.el9.x86_64.rpm k-5.1-10.el9.x86_64.rpm k-5.1.1-1.el9.x86_64.rpm',
  'jdk-8u92-linux-x64.tar.gz jdk-8u202-linux-x64.tar.gz jdk-11.0.2-linux-x64.tar.gz jdk-17-linux-x64.tar.gz',
  'app-9-macos10.15.dmg app-10-rc1-macos10.13.dmg app-10-macos10.13.dmg',
  '7zip-9.7z 7zip-19.00.7z 7zip-23.7z',
  'go1.9.linux-amd64.tar.gz go1.21rc2.linux-amd64.tar.gz go1.21.0.linux-amd64.tar.gz',
  'boost_1_9_0.zip boost_1_83_0_b1.zip boost_1_83_0_rc1.zip boost_1_83_0.zip boost_1_83_1.zip',
  'php-8.3.0RC1-nts-Win32-x64.zip php-8.3.0-nts-Win32-x64.zip',
  'app-1.0.0-rc.1-en-US.zip app-1.0.0-en-US.zip',
  'ruby-2.0.0-rc1.zip ruby-2.0.0-p81.zip ruby-2.0.0-p195.zip',
  'actor_2.13-2.7.0-M1.jar actor_2.13-2.7.0.jar actor_2.13-2.10.0.jar',
  's-5.0.1.BUILD-SNAPSHOT.jar s-5.0.1.RELEASE.jar',
  'App 2.0 Beta 1.dmg|App 2.0 Beta 2.dmg|App 2.0.dmg',
  'mint-21.3-64bit-beta.iso mint-21.3-64bit.iso',
  'v1.0.0-1 v1.0.0-alpha v1.0.0-canary.2 v1.0.0-canary.10 v1.0.0-rc2 v1.0.0-rc10 v1.0.0-x.y v1.0.0',
])('versions sort in this order: %s', async (text) => {
  const names = text.split(text.includes('|') ? '|' : ' ');
  expect(await namesIn(folderWith(names), { keys: [{ key: 'version' }] })).toEqual(names);
  expect(names.slice(1).map((name, index) => compare(names[index], name))).toEqual(names.slice(1).map(() => -1));
});

test('names that are only a version sort as SemVer specifies', () => {
  const identifier = fc.constantFrom(
    ...'0 1 2 10 alpha beta rc next canary x Z 0911da3 beta-fc47cb1 0-next'.split(' '),
  );
  const tag = fc
    .tuple(fc.constantFrom('v1.0.0', 'v1.0.1', 'v1.10.0'), fc.array(identifier, { maxLength: 3 }))
    .map(([numbers, parts]) => (parts.length > 0 ? `${numbers}-${parts.join('.')}` : numbers));
  fc.assert(
    fc.property(tag, tag, (a, b) => compare(a, b) === semver.compare(a, b)),
    { seed: 1, numRuns: 5000 },
  );
});

test('packages are in dpkg’s order', (context) => {
  const dpkg = program(context, 'dpkg');
  const versions = ['1.3', '1.2.1', '1:0.9'].flatMap((numbers) =>
    ['', '~rc2', '~rc10', '~beta1', '+dfsg', '+git20200101', 'a', '+ds1'].flatMap((tail) =>
      ['-1', '-1+deb12u1', '-1~bpo1', '-1.1', '-10', '-1ubuntu2'].map((revision) => numbers + tail + revision),
    ),
  );
  const sorted = versions.sort((a, b) => compare(`p_${a}_all.deb`, `p_${b}_all.deb`));
  const isBelow = (a, b) => {
    try {
      return Boolean(dpkg('--compare-versions', a, 'lt', b));
    } catch {
      return false;
    }
  };
  expect(sorted.slice(1).filter((version, index) => !isBelow(sorted[index], version))).toEqual([]);
});

test.each([
  ['en', 'bill 03-04-2024', '2024-03-04'],
  ['en-GB', 'bill 03-04-2024', '2024-04-03'],
  ['de', 'bill 03_04_2024', '2024-04-03'],
  ['de', 'bill 12-25-2024', '2024-12-25'],
  ['en', 'bill 03.04.2024', '2024-04-03'],
  ['en', 'bill 28-11-2023 10.11.12', '2023-11-28T10:11:12'],
  ['en', 'May 6th, 2024 at 9 pm', '2024-05-06T21:00'],
  ['en', '06Sept2024', '2024-09-06'],
  ['en', '2024-Mar-05_1015', '2024-03-05T10:15'],
  ['en', 'x20240506101500.jpg', '2024-05-06T10:15'],
  ['en', 'PXL_20250302_081500123', '2025-03-02T08:15:00.123'],
  ['en', '2024-05-06T10-15-00', '2024-05-06T10:15'],
  ['en', 'talk 2024-05-06 1080p', '2024-05-06'],
  ['en', 'pay 03-2024', '2024-03-01'],
  ['de', 'Bildschirmfoto 2024-05-06 um 9.15.00', '2024-05-06T09:15'],
  ['de', '3. Ma\u0308rz 2024', '2024-03-03'],
  ['es', '6 de mayo de 2024 a las 9.15.00 p. m.', '2024-05-06T21:15'],
  ['fr', '1er FEVRIER 2024 à 10h30', '2024-02-01T10:30'],
  ['ru', '8 марта 2024', '2024-03-08'],
  ['ja', '2024年5月6日', '2024-05-06'],
  ['ko', '스크린샷 2024-05-06 오후 1.05.01', '2024-05-06T13:05:01'],
  ['es', 'Captura 2024-05-06 a la(s) 1.05.01 p.m.', '2024-05-06T13:05:01'],
  ['ja', '２０２４年５月６日 9時05分', '2024-05-06T09:05'],
  ['en', '2024-05-06 (9.05 AM)', '2024-05-06T09:05'],
  ['en', 'Scan_31122023', '2023-12-31'],
  ['en', 'Marketing 2024', undefined],
  ['en', '2020-13-45', undefined],
])('in %s, %s is %s', (locale, name, date) => {
  expect(dateReader(locale)(name)).toBe(date && Date.parse(date.includes('T') ? `${date}Z` : date));
});

test.each([
  [
    { words: true },
    'chapter-one|chapter-2|chapter-THREE|chapter-four|chapter-twenty|chapter-twenty-one|chapter-thirtieth|chapter-one hundred and five|chapter-one thousand two hundred|chapter-often',
  ],
  [{ words: true }, 'First Act|Second Act|Eighth Act|Eighteenth Act|Twenty-First Act|Oneself'],
  [
    { words: true, locale: 'ja' },
    '第九話|第十話|第十二話|第二十話|第百話|第一百零五話|第二百十話|第二〇二四話|第一万二千話',
  ],
  [{ words: true, roman: true, months: true }, 'Act I|Act two|Act III|Act April|Act 5'],
  [{ months: true }, '2023 Dec|2024 jan|2024 February|2024 MAY|2024 Sept|2024 October|2024 Maybe'],
  [{ months: true, locale: 'de' }, 'Januar|Feb|März|April|May|Okt.|Dezember'],
  [{ months: true, locale: 'fr' }, 'janvier|fe\u0301vrier|AVRIL|août|Decembre'],
  [{ months: true, locale: 'ru' }, 'Январь|февраля|Май|Август'],
  [{ months: true, locale: 'el' }, 'Ιανουάριος|Μάρτιος|Απρίλιος'],
  [{ months: true, locale: 'zh' }, '2024年二月|2024年十月|2024年十一月'],
  [{ articles: true }, 'A|The Bay|a cove|Der Berg|An Isle|The|Theatre'],
  [{ articles: true, locale: 'fr' }, "L’Avare|Les Bonnes|Cid|L'Étranger|The Bay"],
  [{ articles: true, locale: 'de' }, 'Der Berg|Insel|Das Meer'],
])('the options %j give the order %s', (options, text) => {
  const names = text.split('|');
  expect(names.toReversed().sort(nameComparator({ locale: 'en', ...options }))).toEqual(names);
});

test('counters after a date sort in order, although some of them look like times', async () => {
  const names = ['0058', '0059', '0060', '0099', '0100', '2359', '2400', '9000'].map(
    (count) => `IMG_20240506_${count}.jpg`,
  );
  expect(await namesIn(folderWith(names), { keys: [{ key: 'nameDate' }] })).toEqual(names);
});
