import { Combobox } from '@base-ui/react/combobox';
import { ChevronDown } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { fold } from '../../../engine/names/letters.ts';
import { t } from '../../../messages/translate.ts';
import { call } from '../../app/api.ts';
import { showError } from '../../app/store.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { changeSpec } from '../../pane/view/sorting.ts';
import { useMainLandmark } from '../../ui/use-main-landmark.ts';
import { type SortLanguage, sortLanguageOf } from './language-names.ts';

/**
 * While its list is open, the combobox adds a hidden button for screen readers. No prop sets that button's English
 * label, so this function translates it in the DOM.
 */
function translateDismissButton(container: HTMLElement | null): (() => void) | undefined {
  if (!container) return undefined;
  const observer = new MutationObserver(() => {
    container.querySelector('[role=button]')?.setAttribute('aria-label', t('button.close'));
  });
  observer.observe(container, { childList: true });
  return () => observer.disconnect();
}

/** Chooses the language whose alphabet decides the order of names. It does not change the language of the window. */
export function LanguagePicker(): ReactNode {
  const main = useMainLandmark();
  const view = useView();
  const locale = useViewState((state) => state.spec.locale);
  const [languages, setLanguages] = useState(() => [sortLanguageOf(undefined)]);
  const [isOpen, setOpen] = useState(false);
  const actions = useRef<Combobox.Root.Actions>(null);
  useEffect(() => {
    if (!isOpen) actions.current?.unmount();
  }, [isOpen]);
  const selected = useMemo(() => sortLanguageOf(locale), [locale]);
  const loadLanguages = (): void => {
    if (languages.length > 1) return;
    call('languages', undefined).then((tags) => {
      const sorted = tags.map(sortLanguageOf).sort((a, b) => a.label.localeCompare(b.label));
      setLanguages([sortLanguageOf(undefined), ...sorted]);
    }, showError);
  };
  return (
    <Combobox.Root
      items={languages}
      value={selected}
      filter={({ label, nativeName = '' }: SortLanguage, typed) =>
        fold(`${label} ${nativeName}`).includes(fold(typed.trim()))
      }
      autoHighlight
      isItemEqualToValue={(a, b) => a.tag === b.tag}
      actionsRef={actions}
      open={isOpen}
      onOpenChange={(isNowOpen) => {
        setOpen(isNowOpen);
        loadLanguages();
      }}
      onValueChange={(language) => language && changeSpec(view, { locale: language.tag })}
    >
      <div className="language" ref={translateDismissButton}>
        <label htmlFor="language">{t('sortLanguage.label')}</label>
        <Combobox.Input id="language" onFocus={(event) => event.currentTarget.select()} onBlur={() => setOpen(false)} />
        <ChevronDown size={14} />
      </div>
      <Combobox.Portal container={main}>
        {/* Avoid `Combobox.Popup`: it hides the rest of the window from screen readers, yet Tab still goes there. */}
        <Combobox.Positioner
          className="layer popup"
          sideOffset={4}
          align="start"
          onMouseDown={(event) => event.preventDefault()}
        >
          <Combobox.Empty className="no-options">{t('sortLanguage.noMatch')}</Combobox.Empty>
          <Combobox.List aria-label={t('sortLanguage.list')}>
            {(language: SortLanguage) => (
              <Combobox.Item key={language.tag ?? 'system'} value={language} className="option">
                {language.label}
                <small aria-hidden>{language.nativeName}</small>
              </Combobox.Item>
            )}
          </Combobox.List>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  );
}
