/**
 * The articles of each language. An article that ends in an apostrophe or a hyphen is attached to
 * the next word, as in `l'Avare`.
 */
const ARTICLES: Record<string, string> = {
  af: "die 'n",
  ar: 'ال-',
  ca: "el la els les un una l'",
  da: 'den det de en et',
  de: 'der die das des dem den ein eine einer eines einem einen',
  el: 'ο η το οι τα ένας μια ένα',
  en: 'the a an',
  es: 'el la los las un una unos unas',
  fr: "le la les un une des l'",
  ga: 'an na',
  hu: 'a az egy',
  it: "il lo la i gli le un uno una l' un'",
  nb: 'den det de en et ei',
  nl: "de het een 't",
  no: 'den det de en et ei',
  pt: 'o a os as um uma uns umas',
  sv: 'den det de en ett',
};

/**
 * Returns a function that removes the article at the start of a name. A name that is only an article stays unchanged.
 */
export function articleRemover(locale: string | undefined): (name: string) => string {
  const { language } = new Intl.Locale(locale ?? new Intl.Collator().resolvedOptions().locale);
  const forms = (ARTICLES[language]?.split(' ') ?? []).map((article) =>
    (/['-]$/.test(article)
      ? article.replace(/-$/, '')
      : `${article}(?:[\\s_]+${article.length > 1 ? '|[.-]' : ''})`
    ).replace("'", "['’ʼ]"),
  );
  const pattern = new RegExp(`^(?:${forms.join('|')})(?=\\S)`, 'iu');
  return (name) => name.replace(pattern, '');
}
