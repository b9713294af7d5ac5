import { copyIds } from '../../design/compile/expand-repeats.ts';
import type { Design, DesignElement } from '../../formats/design/design.ts';
import { InputError } from '../../formats/errors.ts';

/** The element that an id on the picture belongs to. For one of its repeats, `copy` counts from 0. */
export function findElement({ elements }: Design, id: string): { element: DesignElement; copy?: number } {
  const own = elements.find((element) => element.id === id);
  if (own) return { element: own };
  const repeated = elements.find((element) => copyIds(element).includes(id));
  if (repeated) return { element: repeated, copy: copyIds(repeated).indexOf(id) };
  throw new InputError(
    'bad-edit',
    `"${id}" is not in the scene's design. If the scene's code draws it, change it there.`,
  );
}
