import { idSchema } from '../../formats/design/common.ts';
import { type Design, type DesignElement, elementSchema } from '../../formats/design/design.ts';
import { designExcess } from '../../formats/design/design-excess.ts';
import { actionSchema, shotSchema } from '../../formats/design/motion.ts';
import { FORMAT_VERSION } from '../../formats/version.ts';
import type { DesignProblem } from './design-problem.ts';

const fieldsOf = (value: unknown): Record<string, unknown> => (value instanceof Object ? { ...value } : {});
const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The element less its faulty fields, or undefined if it can't do without them. */
function soundPart(written: unknown): DesignElement | undefined {
  const fields = fieldsOf(written);
  // A harmless action holds a faulty one's place, so that the paths of those after it stay true.
  fields.actions = itemsOf(fields.actions).map(
    (action) => actionSchema.safeParse(action).data ?? { do: 'emphasize', at: 0 },
  );
  for (const issue of elementSchema.safeParse(fields).error?.issues ?? []) {
    const isUnknown = issue.code === 'unrecognized_keys' && issue.path.length === 0;
    for (const key of isUnknown ? issue.keys : issue.path.slice(0, 1)) delete fields[String(key)];
  }
  return elementSchema.safeParse(fields).data;
}

/**
 * As much of a design that fails its schema as can still be checked, so that its other problems are heard of in the
 * same go. `isReal` leaves out those that may come only from what was lost.
 */
export function salvageDesign(data: unknown): { design: Design; isReal(problem: DesignProblem): boolean } {
  const { elements: written, camera } = fieldsOf(designExcess(data) ? {} : data);
  const damaged: string[] = [];
  const elements = itemsOf(written).map((one, index): DesignElement => {
    const id = idSchema.safeParse(fieldsOf(one).id).data ?? `element-${index}`;
    if (!elementSchema.safeParse(one).success) damaged.push(id);
    return soundPart(one) ?? { type: 'text', id, text: id };
  });
  const shots = itemsOf(camera).map((shot) => shotSchema.safeParse(shot).data ?? { at: 0 });
  return {
    design: { formatVersion: FORMAT_VERSION, elements, camera: shots },
    isReal: ({ path, message }) =>
      !path.endsWith('.carry') &&
      !(/has no (part|node)|No path or connector/.test(message) && damaged.some((id) => message.includes(`"${id}"`))),
  };
}
