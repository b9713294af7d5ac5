import type { AssetManifest } from '../../formats/asset-manifest.ts';
import type { Design } from '../../formats/design/design.ts';
import type { Style } from '../../formats/style.ts';
import type { Size } from '../../formats/video.ts';
import { findAsset } from '../assets/find-asset.ts';
import { type Box, frameUnit } from '../frame-areas.ts';
import { type ElementNode, elementTree, startsOnPath } from '../layout/element-tree.ts';
import { layoutDesign } from '../layout/layout-design.ts';
import type { Role } from '../motion/role.ts';
import { pathBox } from '../paths/path-track.ts';
import { agreeLabels } from './agree-labels.ts';
import { expandRepeats } from './expand-repeats.ts';
import { ownActions, spellOut } from './spell-out.ts';

export interface Setting {
  size: Size;
  style: Style;
  assets: AssetManifest;
}

/** A design, spelled out and laid out. */
export interface ScenePlan {
  design: Design;
  roots: ElementNode[];
  /** Of every element but the connectors and pointers. */
  roles: Map<string, Role>;
}

function rounded({ x, y, width, height }: Box): Box {
  const side = (length: number) => Math.max(1, Math.round(length));
  return { x: Math.round(x), y: Math.round(y), width: side(width), height: side(height) };
}

/** The references must have been checked. */
export function planScene(written: Design, { size, style, assets }: Setting): ScenePlan {
  const design = spellOut(expandRepeats(written), style.motion);
  const roots = elementTree(design);
  const boxes = layoutDesign(roots, size, style);
  agreeLabels(design.elements, boxes, style, frameUnit(size));
  const roles = new Map<string, Role>();
  const cast = ({ element, children }: ElementNode, parent?: Role) => {
    if (element.type === 'connector' || element.type === 'pointer') return;
    const { id, type: kind, enter, exit, overlap } = element;
    // A pattern's opacity is its own affair, since it has a default.
    const opacity = kind === 'pattern' ? undefined : element.opacity;
    const scenery = 'scenery' in element ? element.scenery : undefined;
    const rest = { opacity, overlap, scenery, enter, exit, actions: element.actions && ownActions(element), parent };
    if (element.type === 'path') {
      roles.set(id, { id, kind, ...pathBox(element.path), path: element.path, ...rest });
      return;
    }
    const box = boxes.get(id);
    if (!box) return;
    const { rotation, flipX, flipY } = element;
    const orientation =
      element.orientation ?? (element.type === 'asset' ? findAsset(element, assets)?.orientation : undefined);
    const waits = (!parent && startsOnPath(element)) || undefined;
    const role = { id, kind, ...rounded(box), rotation, flipX, flipY, orientation, startsOnPath: waits, ...rest };
    roles.set(id, role);
    for (const child of children) cast(child, role);
  };
  for (const root of roots) cast(root);
  return { design, roots, roles };
}
