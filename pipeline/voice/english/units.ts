import { table } from './table.ts';

/** An underscore marks the word that takes the plural, where that is not the last. */
const UNITS = table(`
  km kilometer; m meter; cm centimeter; mm millimeter; μm micrometer; nm nanometer; mi mile; ft foot; yd yard;
  ha hectare; AU astronomical unit; ly light year; px pixel; MP megapixel;
  kg kilogram; g gram; mg milligram; μg microgram; lb pound; lbs pound; oz ounce; Gt gigaton;
  L liter; l liter; ml milliliter; mL milliliter; dL deciliter; gal gallon; tsp teaspoon; tbsp tablespoon;
  ns nanosecond; μs microsecond; ms millisecond; s second; sec second; secs second; min minute; mins minute;
  h hour; hr hour; hrs hour; wk week; mo month; yr year; yrs year;
  kB kilobyte; KB kilobyte; MB megabyte; GB gigabyte; TB terabyte; PB petabyte;
  KiB kibibyte; MiB mebibyte; GiB gibibyte; TiB tebibyte; Kb kilobit; Mb megabit; Gb gigabit;
  bps bit_ per second; kbps kilobit_ per second; Kbps kilobit_ per second; Mbps megabit_ per second;
  Gbps gigabit_ per second; fps frame_ per second; mph mile_ per hour; kph kilometer_ per hour; mpg mile_ per gallon;
  rpm revolution_ per minute; bpm beat_ per minute; wpm word_ per minute; ppm part_ per million;
  Hz hertz; kHz kilohertz; MHz megahertz; GHz gigahertz; dB decibel;
  W watt; kW kilowatt; MW megawatt; GW gigawatt; TW terawatt; Wh watt hour; kWh kilowatt hour; MWh megawatt hour;
  GWh gigawatt hour; TWh terawatt hour; V volt; mV millivolt; kV kilovolt; mA milliamp; mAh milliamp hour; Ω ohm;
  J joule; kJ kilojoule; MJ megajoule; eV electron volt; cal calorie; kcal kilocalorie; N newton; mol mole;
  Pa pascal; kPa kilopascal; hPa hectopascal; atm atmosphere; psi pound_ per square inch;
  ° degree; °C degree_ celsius; °F degree_ fahrenheit; °N degree_ north; °S degree_ south; °E degree_ east;
  °W degree_ west; K kelvin; % percent; ‰ per mille; ¢ cent
`);
const PLURALS = table('foot feet; percent percent; mille mille; kelvin kelvin');
const PERIODS = /^(second|minute|hour|day|night|week|month|year|person|user)$/;

/** The words for a unit such as "km/h" or "m²", or undefined if it is none. */
export function sayUnit(written: string, plural: boolean): string | undefined {
  const [unit = '', ...per] = written.split('/');
  const said = [sayOne(unit, plural), ...per.map(sayPer)];
  return said.includes(undefined) ? undefined : said.join(' ');
}

/** What "/h" or "/month" says after an amount. */
export function sayPer(written: string): string | undefined {
  if (/^s\^?2$/.test(written)) return 'per second squared';
  const said = PERIODS.test(written) ? written : sayOne(written, false);
  return said && `per ${said}`;
}

function sayOne(written: string, plural: boolean): string | undefined {
  const [, symbol = '', power] = /^(.*?)(?:\^?([23]))?$/.exec(written) ?? [];
  const name = UNITS.get(symbol);
  if (!name || (power && !/(meter|mile|foot|yard)$/.test(name))) return undefined;
  const inflected = (name.includes('_') ? name : `${name}_`).replace(/([a-z]+)_/, (_, word: string) =>
    plural && !word.endsWith('z') ? (PLURALS.get(word) ?? `${word}s`) : word,
  );
  return power ? `${power === '2' ? 'square' : 'cubic'} ${inflected}` : inflected;
}
