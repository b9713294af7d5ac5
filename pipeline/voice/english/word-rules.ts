import { type Rule, rule } from './rule.ts';
import { sayLetters, spell } from './say-letters.ts';
import { table } from './table.ts';

const SYMBOLS = table(`
  & and; + plus; = equals; × times; ÷ divided by; − minus; ± plus or minus; ≈ is about; ≠ is not equal to;
  < less than; > greater than; ≤ less than or equal to; ≥ greater than or equal to; <= less than or equal to;
  >= greater than or equal to; != is not equal to; !== is not equal to; == equals; === equals; && and; || or;
  → to; ⟶ to; ➜ to; -> to; --> to; => gives; ⇒ gives; ← from; <- from; ↔ to and from; <-> to and from; ↑ up; ↓ down;
  @ at; % percent; ‰ per mille; ° degrees; ¢ cents; ∞ infinity; √ the square root of; ∑ the sum of; ∫ the integral of;
  ∂ partial; ∝ is proportional to; ∈ in; ^ to the power of; § section; © copyright;
  α alpha; β beta; γ gamma; δ delta; ε epsilon; ζ zeta; η eta; θ theta; ι iota; κ kappa; λ lambda; μ mu; ν nu; ξ xi;
  π pi; ρ rho; σ sigma; τ tau; φ phi; χ chi; ψ psi; ω omega
`);

/** How to say letters and signs. What no rule matches is silent. */
export const WORD_RULES: Rule[] = [
  rule(/((?:[a-zA-Z]\.)+[a-zA-Z])(?![a-zA-Z])/, ([initials = '']) => spell(initials.replaceAll('.', ''))),
  rule(/(?<![a-zA-Z])(?:I\/O)(?![a-zA-Z])/, () => 'i o'),
  rule(/(?<=[\d&/+=-])[aA](?![a-zA-Z]|-[a-z])|A(?=[\d&/+=-])|a(?=[\d&/+=^])/, () => 'ay'),
  rule(/([a-zA-Z]+(?:'[a-zA-Z]+)*)/, ([letters = ''], { shouted }) => sayLetters(letters, shouted)),
  rule(/(?<=\d)'s/, () => "'s"),
  rule(/(<->|-->|===|!==|[<>!=]=|[-=]>|<-(?!\d)|&&|\|\|)/, ([sign = '']) => SYMBOLS.get(sign)),
  rule(/(?<=^|[=(~≈<>+×*/])-(?=\p{Sc}?\.?\d)/u, () => 'minus'),
  rule(/(?<=^[nx]|[(=][nx])-(?=\d)/, () => 'minus'),
  rule(/(?<=[\da-z)])-(?=[\d(]|[a-z]\b)/, (_, { equation }) => (equation ? 'minus' : undefined)),
  rule(/(?<=^[a-zA-Z]|^(?:sin|cos|tan|log))\((?!s$)/, () => 'of'),
  rule(/^--(?=[a-z])/, () => 'dash dash'),
  rule(/^-(?=[a-zA-Z]$)/, () => 'dash'),
  rule(/—|―|--+|\.{3,}|[,;:()]/, () => ','),
  rule(/(?<=^|[a-zA-Z\d])\.(?=[a-zA-Z])/, () => 'dot'),
  rule(/[~≈](?=-?\p{Sc}?\d)/u, () => 'about'),
  rule(/#(?=\d)/, () => 'number'),
  rule(/(?<=^[A-G])[#♯]/, () => 'sharp'),
  rule(/#(?=[a-zA-Z])/, () => 'hashtag'),
  rule(/(?<=[\d)])[*·⋅](?=[\d(])|(?<=^[a-z])[*·⋅](?=[a-z]$)/, () => 'times'),
  rule(/(?<=^[a-z]|\d)\/(?=[a-z]$|\d)/, () => 'over'),
  // Angle brackets around a word mark a tag, and compare nothing.
  rule(/<\/?(?=[a-zA-Z][^<>]*>)|(?<=<[^<>]+)>/, () => ''),
  // One Greek letter is a symbol, and several are a word of another language.
  rule(/(?<!\p{sc=Greek})(\p{sc=Greek})(?!\p{sc=Greek})/u, ([letter = '']) => SYMBOLS.get(letter.toLowerCase())),
  rule(/(\P{L})/u, ([sign = '']) => SYMBOLS.get(sign)),
];
