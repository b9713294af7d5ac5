import { cueKey } from '../../design/find-cue.ts';
import type { Material } from '../../formats/material.ts';
import type { Script } from '../../formats/script.ts';

export interface NumberedMaterial {
  number: number;
  material: Material;
  /** How many letters are spoken before it. */
  offset: number;
}

/** The script as the director reads it, and the material that its numbers stand for. */
export function numberMaterial({ sections }: Script): { text: string; numbered: NumberedMaterial[] } {
  const numbered: NumberedMaterial[] = [];
  let offset = 0;
  const paragraphs = sections.flatMap(({ heading, blocks }) => [
    ...(heading ? [`<heading>${heading}</heading>`] : []),
    ...blocks.flatMap((block) => {
      if (block.kind === 'emphasis') return [];
      if (block.kind === 'narration') {
        offset += cueKey(block.text).length;
        return block.text;
      }
      numbered.push({ number: numbered.length + 1, material: block, offset });
      return `<material number="${numbered.length}">${JSON.stringify(block)}</material>`;
    }),
  ]);
  return { text: paragraphs.join('\n\n'), numbered };
}
