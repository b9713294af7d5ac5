import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Design } from '../../formats/design/design.ts';
import { type DesignProblem, errorAt, suggest } from '../validate/design-problem.ts';
import { findAsset, isMedia, isSvg, VIDEO_ENDING } from './find-asset.ts';

/** Every `id.part` of this element that the design aims at. */
function* aimsAt(id: string, value: unknown, path: string): Generator<{ name: string; path: string }> {
  if (typeof value !== 'object' || value === null) return;
  for (const [field, item] of Object.entries(value)) {
    const here = Array.isArray(value) ? `${path}[${field}]` : `${path}.${field}`;
    if (typeof item !== 'string') yield* aimsAt(id, item, here);
    else if (['from', 'to', 'target', 'with'].includes(field) && item.startsWith(`${id}.`)) {
      yield { name: item.slice(id.length + 1), path: here };
    }
  }
}

/** Assets and parts that a design names and the project lacks. An asset with no list of parts may have any. */
export function* checkMedia(design: Design, assets: AssetManifest): Generator<DesignProblem> {
  for (const [index, element] of design.elements.entries()) {
    if (!isMedia(element)) continue;
    const name = element.name ?? element.id;
    const path = `elements[${index}].${element.name ? 'name' : 'id'}`;
    const asset = findAsset(element, assets);
    if (!asset) {
      const names = assets.assets.map((other) => other.name);
      const fix = 'Put its file in assets/, or list it in assets/manifest.json.';
      yield errorAt(path, `There is no ${element.type} "${name}".${suggest(name, names)} ${fix}`);
    } else if (VIDEO_ENDING.test(asset.path) !== (element.type === 'video')) {
      const [verb, type] = element.type === 'video' ? ['is not', 'image'] : ['is', 'video'];
      yield errorAt(path, `${asset.path} ${verb} a video file. Give the element the type "${type}".`);
    } else if (element.type === 'video' && (element.toMs ?? Infinity) <= (element.fromMs ?? 0)) {
      yield errorAt(`elements[${index}].toMs`, `It must be more than fromMs, which is ${element.fromMs}.`);
    } else if (element.type === 'asset' && !isSvg(asset.path)) {
      yield errorAt(path, `${asset.path} is not an SVG. Give the element the type "image".`);
    } else if (element.type === 'asset' && asset.parts) {
      const names = asset.parts.map((part) => part.name);
      const moved = (element.parts ?? []).map(({ name }, place) => ({
        name,
        path: `elements[${index}].parts[${place}].name`,
      }));
      for (const part of [...moved, ...aimsAt(element.id, design.elements, 'elements')]) {
        if (names.includes(part.name)) continue;
        const fix = suggest(part.name, names) || ' Give a group or shape in the file that id.';
        yield errorAt(part.path, `${asset.path} has no part "${part.name}".${fix}`);
      }
    }
  }
}
