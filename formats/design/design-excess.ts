import { formatCount, formatHours, LIMITS } from '../limits.ts';
import { countValues } from '../measure-json.ts';
import type { SchemaProblem } from '../schema-problems.ts';

type Path = SchemaProblem['path'];

const fieldOf = (value: unknown, name: string): unknown =>
  value instanceof Object ? Reflect.get(value, name) : undefined;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

const LIST_LIMITS = new Map<unknown, number>([
  ['nodes', LIMITS.diagramNodes],
  ['edges', LIMITS.diagramEdges],
]);
const SPLIT = 'Show less, or split the scene.';

function over(path: Path, found: number, limit: number, unit: string, fix = SPLIT): SchemaProblem | undefined {
  if (found <= limit) return undefined;
  return { path, message: `${formatCount(found)} ${unit}, and the limit is ${formatCount(limit)}. ${fix}` };
}

/** A field's name says what it holds, so a new element is limited with no change here. */
function longField(value: unknown, path: Path): SchemaProblem | undefined {
  if (path.length > LIMITS.jsonDepth) return undefined;
  const name = path.at(-1);
  if (typeof value === 'string') return over(path, value.length, LIMITS.textCharacters, 'characters');
  if (typeof value === 'number' && Math.abs(value) > LIMITS.videoMs && /^(at|until)$|Ms$/.test(String(name))) {
    return { path, message: `${value} ms, and a video's limit is ${formatHours(LIMITS.videoMs)}. Give less.` };
  }
  if (typeof value === 'number' && Math.abs(value) > LIMITS.magnitude) {
    return { path, message: `${value}, and the limit for a number is ${LIMITS.magnitude}. Give less.` };
  }
  if (!(value instanceof Object)) return undefined;
  const mostItems = name === 'parts' && path.at(-2) === 'path' ? LIMITS.pathParts : LIST_LIMITS.get(name);
  const long = over(path, listOf(value).length, mostItems ?? LIMITS.listItems, 'items');
  if (long) return long;
  for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const problem = longField(inner, [...path, key]);
    if (problem) return problem;
  }
  return undefined;
}

function copiesOf(element: unknown): number {
  const count = fieldOf(fieldOf(element, 'repeat'), 'count');
  return typeof count === 'number' ? Math.max(1, count) : 1;
}

/** `labels` and `only` are shared out among the copies. All else is written once for each. */
function valuesOf(element: unknown): number {
  const repeat = fieldOf(element, 'repeat');
  const shared = repeat === undefined ? 0 : countValues(repeat);
  const apart = listOf(fieldOf(repeat, 'only')).reduce<number>((sum, own) => {
    const copies = listOf(fieldOf(own, 'copies')).length;
    return sum + (countValues(own) - copies) * copies;
  }, 0);
  return shared + apart + (countValues(element) - shared) * copiesOf(element);
}

/** Only from groups that are in no other: a cycle, or a child of two groups, is reported with the other references. */
function groupDepth(elements: unknown[]): number {
  const childrenOf = new Map(elements.map((one) => [fieldOf(one, 'id'), listOf(fieldOf(one, 'children'))]));
  const grouped = new Set([...childrenOf.values()].flat());
  let level = [...childrenOf.keys()].filter((id) => !grouped.has(id));
  for (let depth = 0; ; depth++) {
    level = level.flatMap((id) => {
      const children = childrenOf.get(id) ?? [];
      childrenOf.delete(id);
      return children;
    });
    if (level.length === 0) return depth;
  }
}

/** The first limit that a design passes, judged before its schema, so that nothing is spent on what can't be used. */
export function designExcess(data: unknown): SchemaProblem | undefined {
  const elements = listOf(fieldOf(data, 'elements'));
  const total = (count: (element: unknown) => number) => elements.reduce<number>((sum, one) => sum + count(one), 0);
  return (
    over(['elements'], total(copiesOf), LIMITS.elements, 'elements, counting each copy of a repeat') ??
    longField(data, []) ??
    over(['elements'], total(valuesOf), LIMITS.designValues, 'values, counting each copy of a repeat') ??
    over(['elements'], groupDepth(elements), LIMITS.groupDepth, 'groups one inside another', 'Nest them less deeply.')
  );
}
