import { sayNumber } from './numbers.ts';
import { table } from './table.ts';

/** One, many, and where there is one, the same for a hundredth. */
const CURRENCIES = table(`
  $ dollar dollars cent cents; € euro euros cent cents; £ pound pounds penny pence; ¥ yen yen; ₹ rupee rupees;
  ₩ won won; ₽ ruble rubles; ₺ lira lira; ₦ naira naira; ₪ shekel shekels; ₱ peso pesos; ₿ bitcoin bitcoin
`);

export const CURRENCY = `[${[...CURRENCIES.keys()].join('')}]`;

export function sayCurrency(symbol: string, plural: boolean): string {
  return CURRENCIES.get(symbol)?.split(' ')[plural ? 1 : 0] ?? '';
}

/** "3.50" with "$" is "three dollars and fifty cents". Before a noun, as in "a $5 bill", the unit is singular. */
export function sayMoney(symbol: string, amount: string, beforeNoun: boolean): string {
  const [cent, cents] = CURRENCIES.get(symbol)?.split(' ').slice(2) ?? [];
  const count = (number: string) => `${sayNumber(number)} ${sayCurrency(symbol, number !== '1' && !beforeNoun)}`;
  const [whole = '', decimals] = amount.split('.');
  if (!cent || decimals?.length !== 2) return count(amount);
  if (decimals === '00') return count(whole || '0');
  const change = `${sayNumber(Number(decimals))} ${decimals === '01' || beforeNoun ? cent : cents}`;
  return /[1-9]/.test(whole) ? `${count(whole)} and ${change}` : change;
}
