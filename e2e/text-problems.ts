// Finds untranslated and cut-off text in a window that runs in the pseudo-language.

/**
 * Runs in the page, so it cannot use anything from outside this function. `names` has the texts that are rightly not
 * translated, such as file names. `home` is the folder that all paths of the test start with.
 */
export function findTextProblems({ names, home }: { names: string[]; home: string }): string[] {
  const TEXT_ATTRIBUTES = ['title', 'placeholder', 'label', 'alt', 'aria-label', 'aria-description', 'data-text'];
  const MONTH = /\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec) \d/g;
  const TIME = /\d\s[AP]M\b/g;
  const SHORTCUT = /\b(Ctrl|Cmd)\+Shift\+/g;
  const NUMBERING_PLACEHOLDER = /\{(n|name)\}/g;
  const PERMISSIONS = /([r-][w-][x-]){3}/g;
  /** Key names, the names of sort languages, the content of a file, and the names and folders in rows. */
  const UNTRANSLATED_ELEMENTS = 'kbd, .layer [role=option], textarea, [role=rowheader] bdi, .cell.folder';

  const wordsIn = (text: string) => text.match(/\p{L}+/gu) ?? [];
  const drivePaths = [...document.querySelectorAll<HTMLElement>('.location-line .location')].map(({ title }) => title);
  const wordsOfNames = new Set([...names, ...drivePaths, home, 'OrderDir', 'pages.yaml'].flatMap(wordsIn));
  const problems = new Set<string>();

  function withoutBracketedText(text: string): string {
    const shorter = text.replace(/⟦[^⟦⟧]*⟧/g, ' ');
    return shorter === text ? text : withoutBracketedText(shorter);
  }

  function checkLanguage(text: string, where: string) {
    if (text.includes('[object Object]')) problems.add(`An object is shown in ${where}: ${text}`);
    let rest = text.replaceAll(new RegExp(`${home.replace(/\W/g, '\\$&')}[^\\s”⟧]*`, 'g'), ' ');
    for (const pattern of [MONTH, TIME, SHORTCUT, NUMBERING_PLACEHOLDER, PERMISSIONS])
      rest = rest.replace(pattern, ' ');
    // The pseudo-language has no plain letters, so those inside brackets are English that was passed in as a value.
    const suspects = [...wordsIn(withoutBracketedText(rest)), ...(rest.match(/[a-z]+/gi) ?? [])];
    if (suspects.some((word) => !wordsOfNames.has(word))) problems.add(`Not translated in ${where}: ${text}`);
  }

  /** Whether the text sticks out of its own box, of a box around it that hides what sticks out, or of the window. */
  function isCutOff(element: Element, textNode: Node): boolean {
    const range = document.createRange();
    range.selectNode(textNode);
    const text = range.getBoundingClientRect();
    if (element.clientWidth > 0 && element.scrollWidth > element.clientWidth + 1) return true;
    // The ink of a letter may reach a few pixels below its line, but a whole line must not stick out.
    if (element.clientHeight > 0 && element.scrollHeight > element.clientHeight + 4) return true;
    for (let box = element; box; box = box.parentElement) {
      const { overflowX, position } = getComputedStyle(box);
      const { left, right } = box.getBoundingClientRect();
      const isBoundary = overflowX !== 'visible' || box.matches('button, dialog, body');
      if (isBoundary && (text.left < left - 1 || text.right > right + 1)) return true;
      if (position === 'fixed') break;
    }
    return false;
  }

  /** The browser draws the text of a field itself, so that text has no box. It is measured on a canvas instead. */
  function isCutOffInField(field: HTMLElement, text: string): boolean {
    const SELECT_ARROW_WIDTH = 20;
    const { fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(field);
    const canvas = document.createElement('canvas').getContext('2d');
    canvas.font = `${fontSize} ${fontFamily}`;
    const arrow = field.matches('select') ? SELECT_ARROW_WIDTH : 0;
    return (
      canvas.measureText(text).width > field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - arrow
    );
  }

  function shownTextOfField(element: Element): string {
    if (element.matches('[aria-hidden=true]')) return '';
    if (element instanceof HTMLInputElement) return element.value || element.placeholder;
    if (element instanceof HTMLSelectElement && element.size <= 1) return element.selectedOptions[0]?.text ?? '';
    return '';
  }

  function checkFit(element: HTMLElement, textNodes: Node[], where: string) {
    // These are not cut: a text at the end of the status bar is hidden whole, and an open list is as wide as its options.
    if (element.closest('.status-extras, option')) return;
    // A text that includes a file name can be of any length. It may be shortened if its tooltip has all of it.
    const hasTooltip = element.closest<HTMLElement>('[title]')?.title.includes(element.textContent);
    if (hasTooltip && element.closest('.status-bar, .one-line')) return;
    for (const node of textNodes) {
      if (/[⟦⟧]/.test(node.textContent) && isCutOff(element, node))
        problems.add(`Cut off in ${where}: ${node.textContent}`);
    }
    const fieldText = shownTextOfField(element);
    if (fieldText.includes('⟦') && isCutOffInField(element, fieldText))
      problems.add(`Cut off in ${where}: ${fieldText}`);
  }

  checkLanguage(document.title, 'the title of the window');
  for (const element of document.body.querySelectorAll<HTMLElement>('*')) {
    if (!(element.closest('select') ?? element).checkVisibility() || element.closest(UNTRANSLATED_ELEMENTS)) continue;
    const where = [element.localName, ...element.classList].join('.');
    for (const name of TEXT_ATTRIBUTES) checkLanguage(element.getAttribute(name) ?? '', `the ${name} of ${where}`);
    const textNodes = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
    checkLanguage(textNodes.map((node) => node.textContent).join(''), where);
    checkFit(element, textNodes, where);
  }
  return [...problems];
}
