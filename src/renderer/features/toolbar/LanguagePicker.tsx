import { Combobox } from '@base-ui/react/combobox';
import { ChevronDown } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { fold } from '../../../engine/names/letters.ts';
import { call } from '../../app/api.ts';
import { report } from '../../app/store.ts';
import { useView, useViewState } from '../../pane/context.ts';
import { changeSpec } from '../../pane/view/sorting.ts';
import { useMainLandmark } from '../../ui/use-main-landmark.ts';

interface Language {
  value: string;
  label: string;
  /** What its speakers call it, if that is another name. */
  own?: string;
}

const SYSTEM: Language = { value: '', label: 'System default' };
const VARIANTS: Record<string, string> = {
  phonebk: 'phone book',
  trad: 'traditional',
  stroke: 'by strokes',
  unihan: 'by radicals',
  dict: 'dictionary',
  compat: 'older order',
  searchjl: 'by initial consonant',
};
/** Languages that Chromium can sort and has no name for. */
const UNNAMED: Record<string, string> = {
  bo: 'Tibetan',
  chr: 'Cherokee',
  dsb: 'Lower Sorbian',
  dz: 'Dzongkha',
  ff: 'Fula',
  hsb: 'Upper Sorbian',
  kl: 'Greenlandic',
  lkt: 'Lakota',
  se: 'Northern Sami',
  smn: 'Inari Sami',
  wae: 'Walser',
};
/** Languages that Chromium cannot name in their own words. */
const OWN_NAMES: Record<string, string> = {
  af: 'Afrikaans',
  az: 'azərbaycan',
  be: 'беларуская',
  bs: 'bosanski',
  cy: 'Cymraeg',
  eo: 'esperanto',
  eu: 'euskara',
  fo: 'føroyskt',
  ga: 'Gaeilge',
  gl: 'galego',
  hy: 'հայերեն',
  is: 'íslenska',
  ka: 'ქართული',
  kk: 'қазақ тілі',
  km: 'ខ្មែរ',
  ky: 'кыргызча',
  lb: 'Lëtzebuergesch',
  lo: 'ລາວ',
  mk: 'македонски',
  mn: 'монгол',
  mt: 'Malti',
  my: 'မြန်မာ',
  ne: 'नेपाली',
  si: 'සිංහල',
  sq: 'shqip',
  ur: 'اردو',
  uz: 'o‘zbek',
};

const languageNames = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard', fallback: 'none' });

function toLanguage(value: string): Language {
  const { baseName, language, collation } = new Intl.Locale(value);
  const name =
    languageNames.of(baseName) ?? (UNNAMED[language] ? baseName.replace(language, UNNAMED[language]) : baseName);
  const own =
    Intl.DisplayNames.supportedLocalesOf(baseName).length > 0
      ? new Intl.DisplayNames(baseName, { type: 'language' }).of(baseName)
      : name;
  return {
    value,
    label: collation ? `${name} (${VARIANTS[collation] ?? collation})` : name,
    own: OWN_NAMES[language] ?? (own === name || own === baseName ? undefined : own),
  };
}

export function LanguagePicker(): ReactNode {
  const main = useMainLandmark();
  const view = useView();
  const locale = useViewState((state) => state.spec.locale);
  const [languages, setLanguages] = useState([SYSTEM]);
  const [isOpen, setOpen] = useState(false);
  const actions = useRef<Combobox.Root.Actions>(null);
  useEffect(() => {
    if (!isOpen) actions.current?.unmount();
  }, [isOpen]);
  const selected = useMemo(() => (locale ? toLanguage(locale) : SYSTEM), [locale]);
  const load = (): void => {
    if (languages.length > 1) return;
    call('languages', undefined).then(
      (tags) => setLanguages([SYSTEM, ...tags.map(toLanguage).sort((a, b) => a.label.localeCompare(b.label))]),
      report,
    );
  };
  return (
    <Combobox.Root
      items={languages}
      value={selected}
      filter={({ label, own = '' }: Language, typed) => fold(`${label} ${own}`).includes(fold(typed.trim()))}
      autoHighlight
      isItemEqualToValue={(a, b) => a.value === b.value}
      actionsRef={actions}
      open={isOpen}
      onOpenChange={(opens) => {
        setOpen(opens);
        load();
      }}
      onValueChange={(language) => language && changeSpec(view, { locale: language.value || undefined })}
    >
      <div className="language">
        <label htmlFor="language">Sort language</label>
        <Combobox.Input id="language" onFocus={(event) => event.currentTarget.select()} onBlur={() => setOpen(false)} />
        <ChevronDown size={14} />
      </div>
      <Combobox.Portal container={main}>
        {/* The library's own Popup would hide the rest of the window from screen readers, yet leave it focusable. */}
        <Combobox.Positioner
          className="layer popup"
          sideOffset={4}
          align="start"
          onMouseDown={(event) => event.preventDefault()}
        >
          <Combobox.Empty className="no-options">No such language</Combobox.Empty>
          <Combobox.List aria-label="Languages">
            {(language: Language) => (
              <Combobox.Item key={language.value} value={language} className="option">
                {language.label}
                <small aria-hidden>{language.own}</small>
              </Combobox.Item>
            )}
          </Combobox.List>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  );
}
