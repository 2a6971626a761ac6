/**
 * Like `matchAll`, but faster, because it does not copy the pattern. The pattern must be global and must not match
 * empty text.
 */
export function allMatches(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}
