import { lineageOf } from '../../shared/paths.ts';

export interface Claim {
  path: string;
  /** To `change` or `read` an item with all below it, to `enter` a folder, or to change a folder's `order`. */
  mode: 'change' | 'read' | 'enter' | 'order';
}

export const claimsOn = (items: { path: string }[], mode: Claim['mode']): Claim[] =>
  items.map(({ path }) => ({ path, mode }));

function pathsWith(claims: Claim[], mode: Claim['mode']): Set<string> {
  return new Set(claims.flatMap((claim) => (claim.mode === mode ? [claim.path] : [])));
}

/** Whether any of `others` lies in what `claims` cover. */
function covers(claims: Claim[], others: Claim[]): boolean {
  const [changed, read, ordered] = (['change', 'read', 'order'] as const).map((mode) => pathsWith(claims, mode));
  return others.some(({ path, mode }) => {
    if (mode === 'order' && ordered.has(path)) return true;
    for (const above of lineageOf(path)) if (changed.has(above) || (mode === 'change' && read.has(above))) return true;
    return false;
  });
}

/** Whether two jobs must run one after the other. */
export const clash = (a: Claim[], b: Claim[]): boolean => covers(a, b) || covers(b, a);
