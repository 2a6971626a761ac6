import { type Item, toEntry } from '../listing.ts';
import {
  type CodeRule,
  DEFAULT_PRECEDENCE,
  HIGHEST_PRECEDENCE,
  LOWEST_PRECEDENCE,
  type MatchRule,
  type Precedence,
} from '../spec.ts';
import { compileMatcher, type RuleContext } from './matchers.ts';

/** The rank that the sort rules give an item (lower comes first), and the rule that gave it. */
export interface RuleResult {
  precedence: number;
  rule?: MatchRule | CodeRule;
}

export function precedenceValue(precedence: Precedence | null | undefined): number {
  if (precedence === 'first') return HIGHEST_PRECEDENCE;
  return precedence === 'last' ? LOWEST_PRECEDENCE : precedence || DEFAULT_PRECEDENCE;
}

/** Returns a function that applies the rules to an item. The first rule that gives a precedence other than 0 wins. */
export function compileRules(rules: (MatchRule | CodeRule)[], context: RuleContext): (item: Item) => RuleResult {
  const precedenceGetters = rules.map((rule): ((item: Item) => number) => {
    if (typeof rule === 'function') return (item) => precedenceValue(rule(toEntry(item)));
    const matches = compileMatcher(rule.match, context);
    return (item) => (matches(item) ? precedenceValue(rule.precedence) : DEFAULT_PRECEDENCE);
  });
  return (item) => {
    for (let index = 0; index < precedenceGetters.length; index++) {
      const precedence = precedenceGetters[index](item);
      if (precedence !== DEFAULT_PRECEDENCE) return { precedence, rule: rules[index] };
    }
    return { precedence: DEFAULT_PRECEDENCE };
  };
}
