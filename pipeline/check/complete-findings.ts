import type { Composition } from '../../formats/composition.ts';
import type { Run } from '../../formats/progress.ts';
import type { Finding } from '../../formats/report.ts';
import { codeFindings } from './code-findings.ts';
import { designFindings } from './design-findings.ts';
import { mergeFindings } from './merge-findings.ts';

/** Adds what the designs and the source of these scenes show to what was measured in the browser. */
export async function completeFindings(
  composition: Composition,
  scenes: number[],
  measured: Finding[],
  run: Run,
): Promise<Finding[]> {
  const designed = await Promise.all(scenes.map((scene) => designFindings(composition, scene)));
  // A scene that doesn't play has a finding that says why, which its type errors would only repeat.
  const playing = scenes.filter(
    (each) => !measured.some(({ scene, rule }) => scene === each && /^(build|runtime)-error$/.test(rule)),
  );
  return mergeFindings([...measured, ...(await codeFindings(composition, playing, run))], designed.flat());
}
