import type { Material } from './material.ts';

/** A script after reading, whatever form it was written in. */
export interface Script {
  title?: string;
  /** Settings from front matter. Flags outrank them. */
  settings: { style?: string; voice?: string; aspect?: string };
  /** BCP 47: declared in front matter, else detected. */
  language: string;
  sections: ScriptSection[];
  /** What is in the file but neither spoken nor shown. */
  omitted: Omission[];
}

/** What stands under one heading, in one shot or in one table row. */
export interface ScriptSection {
  heading?: string;
  /** In the file's order. A list or quote that is also spoken gives a narration block as well as its material. */
  blocks: ScriptBlock[];
}

export type ScriptBlock = { kind: 'narration'; text: string } | Material;

export interface Omission {
  line: number;
  text: string;
  /** What it was taken for, such as "production note". */
  reason: string;
}
