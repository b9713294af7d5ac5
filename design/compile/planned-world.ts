import type { Cue } from '../../formats/cue.ts';
import type { DesignElement } from '../../formats/design/design.ts';
import type { Word } from '../../formats/narration.ts';
import { emblemLayout } from '../emblem-layout.ts';
import { findCue } from '../find-cue.ts';
import { frameUnit, safeArea } from '../frame-areas.ts';
import { estimateText } from '../layout/natural-size.ts';
import type { Body, Role, World } from '../motion/role.ts';
import { ownCorners } from '../shape-outline.ts';
import type { ScenePlan, Setting } from './plan-scene.ts';

/** What an element draws in its box, as near as can be told with no page. */
export function plannedBody(element: DesignElement, role: Role, { size, style }: Setting): Body {
  const { width, height } = role;
  const unit = frameUnit(size);
  if (element.type === 'icon') {
    const { side, top } = emblemLayout(role, Boolean(element.label), style, unit);
    const shape = element.badge && style.icon.badge === 'circle' ? 'circle' : 'rectangle';
    return { shape, x: 0, y: (top + (side - height) / 2) * (role.flipY ? -1 : 1), width: side, height: side };
  }
  if (element.type === 'text' && (!element.container || element.container === 'highlight')) {
    const text = estimateText(element, role, { style, unit });
    const side = { left: -1, center: 0, right: 1 }[element.align ?? 'center'];
    return { shape: 'rectangle', x: (side * (width - text.width)) / 2, y: 0, width: text.width, height: text.height };
  }
  if (element.type === 'shape')
    return { shape: element.shape, corners: ownCorners(element), x: 0, y: 0, width, height };
  return { shape: 'rectangle', x: 0, y: 0, width, height };
}

/** Only the page knows where a figure's parts are, so a part stands for its whole figure, and `onPart` is told. */
export function plannedWorld(
  { design, roles }: ScenePlan,
  setting: Setting,
  words: readonly Word[],
  onPart?: (target: string) => void,
): World {
  const { motion } = setting.style;
  const elementOf = (id: string) => design.elements.find((element) => element.id === id);
  return {
    motion,
    unit: frameUnit(setting.size),
    safeArea: safeArea(setting.size),
    startOf: (at: Cue) => (typeof at === 'number' ? at : Math.max(0, (findCue(at, words) ?? 0) - motion.leadMs)),
    find(target) {
      const [id = '', part] = target.split('.');
      const [element, role] = [elementOf(id), roles.get(id)];
      if (part !== undefined) onPart?.(target);
      return element && role && { role, body: plannedBody(element, role, setting) };
    },
    link(id) {
      const element = elementOf(id);
      return element?.type === 'connector' ? element : undefined;
    },
  };
}
