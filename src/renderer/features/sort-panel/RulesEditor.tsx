import type { ReactNode } from 'react';
import type { MatchRule } from '../../../engine/spec.ts';
import { Choice, LinkButton, TextField } from './fields.tsx';
import { ListControls } from './ListControls.tsx';
import { BLANK_MATCHER, MatcherEditor } from './MatcherEditor.tsx';

export function RulesEditor({
  rules,
  scope,
  onChange,
}: {
  rules: MatchRule[];
  scope: string;
  onChange(rules: MatchRule[]): void;
}): ReactNode {
  return (
    <>
      {rules.map(({ match, precedence }, at) => {
        const change = (part: Partial<MatchRule>): void => onChange(rules.with(at, { match, precedence, ...part }));
        return (
          <div key={at} className="card stack">
            <MatcherEditor matcher={match} onChange={(next) => change({ match: next })} />
            <div className="line">
              <Choice
                bare
                label="Place"
                value={typeof precedence === 'number' ? 'number' : precedence}
                options={{ first: 'Pin to top', last: 'Pin to bottom', number: 'Rank (others are 0)' }}
                onChange={(place) => change({ precedence: place === 'number' ? -10 : place })}
              />
              {typeof precedence === 'number' && (
                <TextField
                  bare
                  label="Rank"
                  value={String(precedence)}
                  onChange={(text) => change({ precedence: Number(text) })}
                />
              )}
              <ListControls list={rules} at={at} noun="rule" onChange={onChange} />
            </div>
          </div>
        );
      })}
      <LinkButton
        label={`Add a rule ${scope}`}
        onClick={() => onChange([...rules, { match: BLANK_MATCHER, precedence: 'first' }])}
      />
    </>
  );
}
