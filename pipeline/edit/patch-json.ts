import { isDeepStrictEqual } from 'node:util';
import { applyEdits, type Edit, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';

const isRecord = (value: unknown): value is Record<string, unknown> => value instanceof Object && !Array.isArray(value);

function oneLine(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');
}

/** Each on a line of its own or all on one, as the object's last field is. */
function addFields(text: string, object: Node, fields: [string, unknown][]): Edit {
  const last = object.children?.at(-1);
  const gap = last ? (/\s*$/.exec(text.slice(object.offset, last.offset))?.[0] ?? '') : '';
  const written = fields.map(([name, value]) => `${gap}${JSON.stringify(name)}: ${oneLine(value)}`).join(',');
  return {
    offset: last ? last.offset + last.length : object.offset + 1,
    length: 0,
    content: last ? `,${written}` : written,
  };
}

function differences(text: string, node: Node, before: unknown, after: unknown): Edit[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return (node.children ?? []).flatMap((child, index) => differences(text, child, before[index], after[index]));
  }
  if (!isRecord(before) || !isRecord(after) || Object.keys(before).some((name) => !(name in after))) {
    return [{ offset: node.offset, length: node.length, content: oneLine(after) }];
  }
  const edits: Edit[] = [];
  const added: [string, unknown][] = [];
  for (const [name, value] of Object.entries(after)) {
    const child = findNodeAtLocation(node, [name]);
    if (child) edits.push(...differences(text, child, before[name], value));
    else if (!isDeepStrictEqual(before[name], value)) added.push([name, value]);
  }
  return added.length > 0 ? [...edits, addFields(text, node, added)] : edits;
}

/** The text of a JSON file that was read as `before`, changed only where `after` differs. */
export function patchJson(text: string, before: unknown, after: unknown): string {
  const tree = parseTree(text.replace(/^\uFEFF/, ' '));
  return tree ? applyEdits(text, differences(text, tree, before, after)) : text;
}
