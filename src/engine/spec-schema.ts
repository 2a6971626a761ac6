import * as z from 'zod';
import { type Message, message } from '../messages/message.ts';
import { messageOf, OrderDirError, userMessageOf } from './errors.ts';
import { checkAlphabet, checkLocale } from './names/letters.ts';
import { compileGlob, compileRegex } from './rules/patterns.ts';
import { KEY_NAMES } from './sort/key-table.ts';
import {
  type CodeKey,
  type CodeRule,
  FOLDER_POSITIONS,
  GROUPINGS,
  HIGHEST_PRECEDENCE,
  type JsonSpec,
  LOWEST_PRECEDENCE,
  type Matcher,
  type OrderSpec,
} from './spec.ts';

/** A schema for a string that is valid if `check` does not throw. The error of `check` is reported to the user. */
const checkedString = (check: (text: string) => unknown): z.ZodString =>
  z.string().superRefine((text, context) => {
    try {
      check(text);
    } catch (error) {
      // `parseWith` adds the full path of the field, so the field's name is removed here.
      const cause = messageOf(error).replace(/^\w+: /, '');
      context.addIssue({ code: 'custom', message: cause, params: { userMessage: userMessageOf(error) } });
    }
  });

const flag = z.boolean();
const direction = z.enum(['asc', 'desc']);
const locale = checkedString(checkLocale);
const nameOptions = z
  .strictObject({
    letters: z.enum(['locale', 'unicode']),
    locale,
    sensitivity: z.enum(['variant', 'base', 'accent', 'case']),
    ignoreCase: flag,
    alphabet: checkedString(checkAlphabet).nullable(),
    natural: flag,
    negative: flag,
    decimal: flag,
    roman: flag,
    words: flag,
    months: flag,
    articles: flag,
    looseSpaces: flag,
    collapseSpaces: flag,
    trim: z.enum(['start', 'end', 'both']),
    strength: z.enum(['secondary', 'primary']),
  })
  .partial();

const namedKey = nameOptions.extend({
  key: z.enum(KEY_NAMES),
  direction: direction.optional(),
  order: z.array(z.string()).optional(),
  seed: z.union([z.number(), z.string()]).optional(),
  strict: flag.optional(),
  dirFirst: flag.optional(),
});

const matcher: z.ZodType<Matcher> = z.lazy(() => {
  const fields = (names: string, schema: z.ZodType): Record<string, z.ZodType> =>
    Object.fromEntries(names.split(' ').map((name) => [name, schema.optional()]));
  return z
    .strictObject({
      ...fields('name nameIgnoreCase startsWith endsWith extension suffix', z.string()),
      ...fields('glob pathGlob', checkedString(compileGlob)),
      ...fields('regex', checkedString(compileRegex)),
      ...fields('type', z.enum(['file', 'folder', 'symlink'])),
      ...fields('not if then else parent ancestor child descendant sibling', matcher),
      ...fields('allOf anyOf noneOf', z.array(matcher)),
    })
    .refine(
      (match) => Object.values(match).some((value) => value !== undefined),
      'needs a condition, such as "name" or "glob"',
    )
    .refine((match) => Boolean(match.if) === Boolean(match.then || match.else), '"if" goes with "then" or "else"');
});

export const matchRuleSchema = z.strictObject({
  match: matcher,
  precedence: z.union(
    [z.int().min(HIGHEST_PRECEDENCE).max(LOWEST_PRECEDENCE), z.enum(['first', 'last'])],
    'expected "first", "last" or a whole number',
  ),
});

export const jsonSpecSchema: z.ZodType<JsonSpec> = z
  .strictObject({
    keys: z.array(namedKey),
    folders: z.enum(FOLDER_POSITIONS),
    folderKeys: z.array(namedKey),
    locale,
    names: nameOptions,
    rules: z.array(matchRuleSchema),
    groupBy: z.enum(GROUPINGS),
  })
  .partial();

/** Returns the window's message for an issue. Mistakes that a user can type in the sort panel have their own messages. */
function issueMessage(issue: z.core.$ZodIssue, details: string): Message {
  if (issue.code === 'custom' && issue.params?.userMessage) return issue.params.userMessage;
  if (issue.path.at(-1) === 'precedence') return message('spec.invalidRank');
  return message('spec.invalidValue', { details });
}

/** Parses `value`, or throws an error that names the field and the cause. `subject` is the name of the whole value. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  const isUnknown = issue.code === 'unrecognized_keys';
  const field = z.core.toDotPath(isUnknown ? [...issue.path, issue.keys[0]] : issue.path) || subject;
  const cause = isUnknown ? 'unknown field' : issue.message.replace(/^Invalid \w+: /, '');
  const plainText = `${field}: ${cause}`;
  throw new OrderDirError('invalid', issueMessage(issue, plainText), { plainText });
}

const isCodeKey = (key: Partial<Record<'compare' | 'value', unknown>> | null): boolean =>
  typeof key?.compare === 'function' || typeof key?.value === 'function';

/**
 * Validates sort settings, which may contain functions. The schema accepts only JSON, so each function is replaced by a
 * dummy key or rule. It is not removed, so that the indexes in error messages stay correct.
 */
export function validateSpec(spec: unknown): OrderSpec {
  const mapIfArray = (list: unknown, replace: (item: CodeKey & CodeRule) => unknown): unknown =>
    Array.isArray(list) ? list.map(replace) : list;
  const plainKey = (key: CodeKey): unknown => (isCodeKey(key) ? { key: 'name', direction: key.direction } : key);
  const plainRule = (rule: CodeRule): unknown =>
    typeof rule === 'function' ? { match: { name: '' }, precedence: 0 } : rule;
  if (typeof spec !== 'object' || spec === null || Array.isArray(spec))
    throw new OrderDirError('invalid', 'spec: expected an object');
  const { keys, folderKeys, rules } = spec as OrderSpec;
  const plain = {
    ...spec,
    keys: mapIfArray(keys, plainKey),
    folderKeys: mapIfArray(folderKeys, plainKey),
    rules: mapIfArray(rules, plainRule),
  };
  parseWith(jsonSpecSchema, plain, 'spec');
  return spec;
}

export const validateNameOptions = (options: unknown): unknown => parseWith(nameOptions, options, 'options');
export const validateMatcher = (match: unknown): Matcher => parseWith(matcher, match, 'matcher');
