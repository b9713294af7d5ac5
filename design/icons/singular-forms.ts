const IRREGULAR = new Map(
  Object.entries({ mice: 'mouse', children: 'child', men: 'man', women: 'woman', teeth: 'tooth', feet: 'foot' }),
);

/** A lower-case noun as it stands, then what its singular could be. */
export function singularForms(noun: string): string[] {
  const irregular = IRREGULAR.get(noun);
  if (irregular) return [noun, irregular];
  if (!/[^s]s$/.test(noun) || noun.length < 4) return [noun];
  const forms = [noun, noun.slice(0, -1)];
  if (/(s|x|ch|sh|o)es$/.test(noun)) forms.push(noun.slice(0, -2));
  if (noun.endsWith('ies')) forms.push(`${noun.slice(0, -3)}y`);
  if (noun.endsWith('ves')) forms.push(`${noun.slice(0, -3)}f`, `${noun.slice(0, -3)}fe`);
  return forms;
}
