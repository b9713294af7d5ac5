/** Other names of countries, by the name in the atlas, which is often shortened or old. */
const OTHER_NAMES: Record<string, string[]> = {
  'United States of America': ['United States', 'USA', 'America'],
  'United Kingdom': ['UK', 'Britain', 'Great Britain'],
  'United Arab Emirates': ['UAE'],
  'Dem. Rep. Congo': ['Democratic Republic of the Congo', 'DR Congo', 'DRC', 'Congo - Kinshasa'],
  Congo: ['Republic of the Congo', 'Congo - Brazzaville'],
  "Côte d'Ivoire": ['Ivory Coast'],
  Czechia: ['Czech Republic'],
  Turkey: ['Türkiye'],
  Macedonia: ['North Macedonia'],
  Myanmar: ['Burma', 'Myanmar (Burma)'],
  eSwatini: ['Swaziland'],
  'Timor-Leste': ['East Timor'],
  'Cabo Verde': ['Cape Verde'],
  Vatican: ['Vatican City'],
  Palestine: ['Palestinian Territories'],
  'Hong Kong': ['Hong Kong SAR China'],
  Macao: ['Macau', 'Macao SAR China'],
  'Faeroe Is.': ['Faroe Islands'],
  Åland: ['Åland Islands'],
  'St. Vin. and Gren.': ['Saint Vincent and the Grenadines'],
  'S. Geo. and the Is.': ['South Georgia', 'South Georgia and the South Sandwich Islands'],
  'N. Cyprus': ['Northern Cyprus'],
  'N. Mariana Is.': ['Northern Mariana Islands'],
  'Fr. S. Antarctic Lands': ['French Southern Territories'],
  'Wallis and Futuna Is.': ['Wallis and Futuna'],
  'Heard I. and McDonald Is.': ['Heard and McDonald Islands'],
};

const SHORTENINGS: Record<string, string> = {
  'Is.': 'Islands',
  'Rep.': 'Republic',
  'Herz.': 'Herzegovina',
  'Barb.': 'Barbuda',
  'Eq.': 'Equatorial',
  'Fr.': 'French',
  'Br.': 'British',
  'Ter.': 'Territory',
  'S.': 'South',
  'W.': 'Western',
};

/** Every name of a country, its full one first. */
export function namesOf(atlasName: string): string[] {
  const words = atlasName.split(' ').map((word) => SHORTENINGS[word] ?? word);
  return [words.join(' '), atlasName, ...(OTHER_NAMES[atlasName] ?? [])];
}

/** The same for all spellings of one name. */
export function nameKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/\b(the|and)\b/g, '')
    .replace(/\bsaint\b/g, 'st')
    .normalize('NFD')
    .replace(/[^a-z]/g, '');
}

/** The English name for a two-letter code. Anything else comes back as it is. */
export function nameForCode(code: string): string {
  if (!/^[a-z]{2}$/i.test(code)) return code;
  return new Intl.DisplayNames('en', { type: 'region' }).of(code.toUpperCase()) ?? code;
}
