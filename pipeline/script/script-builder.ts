import type { Material } from '../../formats/material.ts';
import type { ScriptSection } from '../../formats/script.ts';
import { BREAK, countWords, hasWords, plain, unquote } from './marked-text.ts';
import { readChain } from './read-flow.ts';
import type { Omit } from './read-inline.ts';
import { splitAsides } from './split-asides.ts';

const MATH = /\$\$([^$]+)\$\$/g;
const MAX_EMPHASIS_WORDS = 6;

/** A stretch of marked text, and the line it starts on. */
export interface Passage {
  text: string;
  line: number;
}

/** Collects a script's sections, turning marked text into plain words and material. */
export class ScriptBuilder {
  readonly sections: ScriptSection[] = [];
  title?: string;
  hasSpoken = false;
  private headingLine = 1;
  private omittedSinceHeading = false;

  constructor(
    /** Whether the file marks its narration. */
    private readonly marked: boolean,
    private readonly record: Omit,
  ) {}

  readonly omit: Omit = (line, text, reason) => {
    if (reason === 'not marked as narration') this.omittedSinceHeading = true;
    this.record(line, text, reason);
  };

  startSection(heading?: string, line = 1): void {
    const last = this.sections.at(-1);
    if (this.marked && last?.heading && last.blocks.length === 0 && this.omittedSinceHeading) {
      // All that stood under it was left out, so it heads nothing.
      this.omit(this.headingLine, last.heading, 'heading without narration');
      this.sections.pop();
      this.startSection(heading, line);
      return;
    }
    if (heading) this.headingLine = line;
    this.omittedSinceHeading = false;
    if (last && last.blocks.length === 0 && !(heading && last.heading)) {
      if (heading) last.heading = heading;
    } else this.sections.push({ ...(heading && { heading }), blocks: [] });
  }

  /** Chains and on-screen lists that follow one another are one picture. */
  add(material: Material): void {
    const last = this.blocks.at(-1);
    if (material.kind === 'flow' && last?.kind === 'flow') last.chains.push(...material.chains);
    else this.blocks.push(material);
  }

  /** Adds a description of the picture or words for the screen. Words in quotation marks are always for the screen. */
  show(role: 'visual' | 'on-screen', marked: string): void {
    const text = plain(marked)
      .replace(MATH, '$1')
      .replace(/^\[([^[\]]*)\]$/, '$1');
    if (!hasWords(text)) return;
    const quoted = unquote(text);
    const chain = readChain(quoted ?? text);
    const tex = /^\$\$([^$]+)\$\$$/.exec(plain(marked))?.[1];
    const several = /^(?:["“][^"“”]+["”][\s,/]{0,3}){2,}$/.test(text) ? text.match(/["“][^"“”]+["”]/g) : null;
    if (tex) this.add({ kind: 'math', tex });
    else if (several) for (const part of several) this.add({ kind: 'on-screen', text: part.slice(1, -1) });
    else if (chain) this.add({ kind: 'flow', chains: [chain] });
    else this.add({ kind: quoted ? 'on-screen' : role, text: quoted ?? text });
  }

  /** Adds a paragraph to be spoken. `asQuote` also shows it. */
  speak(passage: Passage, asQuote = false): void {
    const { words, material } = this.read(passage);
    if (!words) return;
    this.narrate(words);
    if (asQuote) this.add({ kind: 'quote', text: (unquote(words) ?? words).replaceAll('\n', ' ') });
    else for (const found of material) this.add(found);
  }

  /** Adds a list that is both spoken, an item a line, and shown. */
  speakList(passages: Passage[], ordered: boolean): void {
    const items = passages.map((passage) => this.read(passage).words.replaceAll('\n', ' ')).filter(Boolean);
    if (items.length === 0) return;
    this.narrate(items.join('\n'));
    this.add({ kind: 'list', ordered, items });
  }

  private get blocks() {
    if (this.sections.length === 0) this.startSection();
    return this.sections.at(-1)?.blocks ?? [];
  }

  private narrate(text: string): void {
    this.blocks.push({ kind: 'narration', text });
    this.hasSpoken = true;
  }

  /** A cue for the picture between two sentences ends one block of narration, so that it keeps its place. */
  private read({ text, line }: Passage): { words: string; material: Material[] } {
    let spoken = '';
    for (const stretch of splitAsides(text, this.marked)) {
      if (stretch.role === 'narration') {
        spoken = /^[,.;:!?]/.test(stretch.text) ? spoken.trimEnd() + stretch.text : `${spoken} ${stretch.text}`;
      } else if (stretch.role === 'visual' || stretch.role === 'on-screen') {
        if (/[.!?]$/.test(plain(spoken)) && !/^["“]/.test(plain(spoken))) {
          const { words, material } = this.toWords(spoken);
          if (words) this.narrate(words);
          for (const found of material) this.add(found);
          spoken = '';
        }
        this.show(stretch.role, stretch.text);
      } else this.omit(line + stretch.lineOffset, stretch.text, stretch.role);
    }
    return this.toWords(spoken);
  }

  private toWords(marked: string): { words: string; material: Material[] } {
    const material: Material[] = [];
    const text = marked.replace(MATH, (_, tex: string) => {
      if (/[=\\^_]/.test(tex) && tex.length > 6) material.push({ kind: 'math', tex: plain(tex) });
      return mathToWords(plain(tex));
    });
    const joined = text.replace(/(?<=[\u3000-\u9fff\uff00-\uffef])\n(?=[\u3000-\u9fff])/g, '');
    const lines = joined.split(BREAK).map(plain).filter(Boolean);
    // A forced break in the middle of a sentence is only wrapping.
    const all = lines.join('\n').replace(/\n(?=\p{Ll})/gu, ' ');
    const words = this.marked ? stripQuotationMarks(all) : all;
    if (!hasWords(words)) return { words: '', material: [] };
    for (const [, inside = ''] of text.matchAll(/\ue000([^\ue000\ue001]+)\ue001/g)) {
      const stressed = plain(inside).replace(/[,.:;]$/, '');
      if (hasWords(stressed) && countWords(stressed) <= MAX_EMPHASIS_WORDS && words.includes(stressed)) {
        material.push({ kind: 'emphasis', text: stressed });
      }
    }
    return { words, material };
  }
}

/** Takes off the marks that say "this is what is spoken", which may open in one paragraph and close in a later one. */
function stripQuotationMarks(text: string): string {
  if (/^(?:["“][^"“”]+[.!?…]["”]\s?)+$/.test(text)) return text.replace(/["“”]/g, '');
  if (text.match(/["“”]/g)?.length === 1) return text.replace(/^["“]|(?<=[.!?…])["”]$/g, '');
  return unquote(text) ?? text;
}

const TEX_SIGNS: Record<string, string> = {
  times: '×',
  cdot: '×',
  div: '÷',
  pm: '±',
  le: '≤',
  leq: '≤',
  ge: '≥',
  geq: '≥',
  ne: '≠',
  neq: '≠',
  approx: '≈',
  infty: '∞',
  sqrt: '√',
};

/** Inline TeX as one would type it without TeX, since a caption can't typeset and a voice would read the backslashes. */
function mathToWords(tex: string): string {
  const group = (text: string) => (/^[\w.\\]+$/.test(text) ? text : `(${text})`);
  return tex
    .replace(/\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}/g, (_, top, bottom) => `${group(top)}/${group(bottom)}`)
    .replace(/\\(?:text|math[a-z]{2,3}|left|right)\b|\\[,;! ]/g, ' ')
    .replace(/\\([a-zA-Z]+)/g, (_, name: string) => ` ${Object.hasOwn(TEX_SIGNS, name) ? TEX_SIGNS[name] : name} `)
    .replace(/\^(?:([23])(?!\d)|\{([23])\})/g, (_, a, b) => ((a ?? b) === '2' ? '²' : '³'))
    .replace(/\{([^{}]*)\}/g, (_, inside) => group(inside))
    .replace(/[{}\\]/g, '')
    .replace(/\s+/g, ' ')
    .replace(/(?<=\() | (?=[)²³^_])/g, '')
    .trim();
}
