import { type Item, toEntry } from '../listing.ts';
import {
  type CodeRule,
  DEFAULT_PRECEDENCE,
  HIGHEST_PRECEDENCE,
  LOWEST_PRECEDENCE,
  type MatchRule,
  type Precedence,
} from '../spec.ts';
import { compileMatcher, type Surroundings } from './matchers.ts';

export interface Verdict {
  precedence: number;
  rule?: MatchRule | CodeRule;
}

export function precedenceValue(precedence: Precedence | null | undefined): number {
  if (precedence === 'first') return HIGHEST_PRECEDENCE;
  return precedence === 'last' ? LOWEST_PRECEDENCE : precedence || DEFAULT_PRECEDENCE;
}

/** The first rule that gives an item a precedence other than the default decides. */
export function compileRules(rules: (MatchRule | CodeRule)[], around: Surroundings): (item: Item) => Verdict {
  const judges = rules.map((rule): ((item: Item) => number) => {
    if (typeof rule === 'function') return (item) => precedenceValue(rule(toEntry(item)));
    const matches = compileMatcher(rule.match, around);
    return (item) => (matches(item) ? precedenceValue(rule.precedence) : DEFAULT_PRECEDENCE);
  });
  return (item) => {
    for (let index = 0; index < judges.length; index++) {
      const precedence = judges[index](item);
      if (precedence !== DEFAULT_PRECEDENCE) return { precedence, rule: rules[index] };
    }
    return { precedence: DEFAULT_PRECEDENCE };
  };
}
