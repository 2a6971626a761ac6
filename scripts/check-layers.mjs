// Checks that each folder of src imports only from the layers below it. `npm run lint` runs this. Tests are exempt.

import fs from 'node:fs';
import { join, posix } from 'node:path';
import { root, SetupError } from './shell.mjs';

const PURE = ['engine', 'messages'];
const ON_NODE = [...PURE, 'node:'];
const HEADLESS = [...ON_NODE, 'disk', 'export'];
const IN_BROWSER = [...PURE, 'shared', 'react', 'renderer/styles'];

/**
 * What each layer may import besides its own files: other layers, `electron`, `react`, and `node:` for Node's modules.
 * Other packages are always allowed. A file belongs to the first layer whose folder holds it.
 * @type {Record<string, string[]>}
 */
const ALLOWED_IMPORTS = {
  messages: [],
  engine: ['messages'],
  disk: ON_NODE,
  export: [...ON_NODE, 'disk'],
  shared: [...PURE, 'export'],
  views: [...HEADLESS, 'shared'],
  jobs: [...HEADLESS, 'shared'],
  library: HEADLESS,
  cli: [...HEADLESS, 'library'],
  main: [...HEADLESS, 'shared', 'views', 'jobs', 'electron'],
  packaged: [...HEADLESS, 'main', 'cli', 'electron'],
  preload: [...PURE, 'shared', 'electron'],
  'renderer/styles': [],
  'renderer/ui': IN_BROWSER,
  'renderer/app': [...IN_BROWSER, 'renderer/ui'],
  'renderer/pane': [...IN_BROWSER, 'renderer/ui', 'renderer/app'],
  'renderer/features': [...IN_BROWSER, 'renderer/ui', 'renderer/app', 'renderer/pane'],
  renderer: [...IN_BROWSER, 'renderer/ui', 'renderer/app', 'renderer/pane', 'renderer/features'],
};

/** Matches `from 'x'`, `import 'x'` and `import('x')`. */
const IMPORT = /\b(?:from |import |import\()'([^'\n]+)'/g;

/** @param {string} file a path from src @returns {string} its layer, or else its top folder */
const layerOf = (file) =>
  Object.keys(ALLOWED_IMPORTS).find((layer) => file.startsWith(`${layer}/`)) ?? file.split('/')[0];

/** @param {string} file a path from src @returns {string | undefined} such as `tabs` for a file of that feature */
const featureOf = (file) => /^renderer\/features\/([^/]+)/.exec(file)?.[1];

/** @param {string} file a path from src @param {string} specifier @returns {string | undefined} what is wrong */
function errorInImport(file, specifier) {
  const layer = layerOf(file);
  let target = /^(node:|electron$|react$)/.exec(specifier)?.[0];
  if (specifier.startsWith('.')) {
    const imported = posix.join(posix.dirname(file), specifier);
    const isOutsideSource = imported.startsWith('../');
    target = isOutsideSource ? undefined : layerOf(imported);
    if (target === layer && featureOf(imported) !== featureOf(file)) return 'a feature may not import another feature';
  }
  if (target === undefined || target === layer || ALLOWED_IMPORTS[layer]?.includes(target)) return undefined;
  return `${layer} may not import from ${target}`;
}

/** Throws if any file in src imports from a layer that `ALLOWED_IMPORTS` does not allow. @returns {void} */
export function checkLayers() {
  const source = join(root, 'src');
  const files = fs
    .readdirSync(source, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file) && !file.endsWith('.test.ts') && !file.startsWith('testing/'));
  const errors = [];
  for (const file of files) {
    for (const [, specifier] of fs.readFileSync(join(source, file), 'utf8').matchAll(IMPORT)) {
      const error = errorInImport(file, specifier);
      if (error) errors.push(`src/${file} imports '${specifier}', but ${error}.`);
    }
  }
  if (errors.length > 0) throw new SetupError(errors.join('\n'));
}
