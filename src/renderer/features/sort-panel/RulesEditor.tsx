import type { ReactNode } from 'react';
import type { MatchRule } from '../../../engine/spec.ts';
import { t } from '../../../messages/translate.ts';
import { LinkButton, SelectField, TextField } from './fields.tsx';
import { ListControls } from './ListControls.tsx';
import { BLANK_MATCHER, MatcherEditor } from './MatcherEditor.tsx';

/** A rule can give items a rank. Lower ranks sort first and the default is 0, so this puts the items near the top. */
const INITIAL_RANK = -10;

/** Edits the sort rules that pin items. Each rule has a condition, and says where the items that meet it are sorted. */
export function RulesEditor({
  rules,
  addLabel,
  onChange,
}: {
  rules: MatchRule[];
  /** The label of the button that adds a rule. */
  addLabel: string;
  onChange(rules: MatchRule[]): void;
}): ReactNode {
  return (
    <>
      {rules.map(({ match, precedence }, index) => {
        const change = (part: Partial<MatchRule>): void => onChange(rules.with(index, { match, precedence, ...part }));
        return (
          <div key={index} className="card stack">
            <MatcherEditor matcher={match} onChange={(next) => change({ match: next })} />
            <div className="line">
              <SelectField
                hidesLabel
                label={t('rule.position')}
                value={typeof precedence === 'number' ? 'number' : precedence}
                options={{ first: t('command.pinTop'), last: t('command.pinBottom'), number: t('rule.byRank') }}
                onChange={(position) => change({ precedence: position === 'number' ? INITIAL_RANK : position })}
              />
              {typeof precedence === 'number' && (
                <TextField
                  hidesLabel
                  label={t('rule.rank')}
                  value={String(precedence)}
                  onChange={(text) => change({ precedence: Number(text) })}
                />
              )}
              <ListControls list={rules} index={index} itemKind="rule" onChange={onChange} />
            </div>
          </div>
        );
      })}
      <LinkButton
        label={addLabel}
        onClick={() => onChange([...rules, { match: BLANK_MATCHER, precedence: 'first' }])}
      />
    </>
  );
}
