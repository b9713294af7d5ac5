function asHex(text: string): string | undefined {
  const [, short, long] = /^(?:#|0x)?(?:([\da-f]{3})|([\da-f]{6})(?:[\da-f]{2})?);?$/i.exec(text) ?? [];
  if (short || long) return `#${long ?? short?.replace(/./g, '$&$&')}`;
  const channels = /^(?:rgba?\( ?)?(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})(?![\d.%])/i.exec(text)?.slice(1).map(Number);
  if (!channels?.every((channel) => channel < 256)) return undefined;
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** A sentence that gives a loosely typed colour, number or switch as it must be written, or nothing. */
export function mendValue(typed: string, expected: string): string {
  const text = typed.trim().slice(0, 40);
  const hex = expected.includes('#rrggbb') && asHex(text);
  if (hex) return ` Did you mean "${hex}"?`;
  const number = /^expected a (whole )?number/.test(expected) && /^(-?\d+(?:\.\d+)?) ?(px|ms|fps)?$/.exec(text);
  if (number) return ` Write ${Number(number[1])}, without quotes${number[2] ? ' or a unit' : ''}.`;
  const isSwitch = expected === 'expected true or false' && /^(true|false)$/i.test(text);
  return isSwitch ? ` Write ${text.toLowerCase()}, without quotes.` : '';
}
