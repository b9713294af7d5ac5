import { isSvg } from '../../../design/assets/find-asset.ts';
import type { Material } from '../../../formats/material.ts';
import { fitAspect, split } from '../staging/boxes.ts';
import { enlarge } from '../staging/enlarge.ts';
import { codeShot } from './code-shot.ts';
import { findSpoken } from './find-mention.ts';
import { flowShot } from './flow-shot.ts';
import { listShots, pictureOfText } from './list-shots.ts';
import { mathShot } from './math-shot.ts';
import type { FixedShot, SceneReading } from './shot.ts';
import { tableShots } from './table-shots.ts';

const MS_PER_WORD = 250;

function spokenSpan(text: string, scene: SceneReading): Pick<FixedShot, 'atMs' | 'lastMs'> {
  const atMs = findSpoken(text, scene) ?? Number.NaN;
  return { atMs, lastMs: atMs + text.split(/\s+/).length * MS_PER_WORD };
}

function quoteShot(text: string, scene: SceneReading): FixedShot {
  return {
    ...spokenSpan(text, scene),
    draw({ area, id }) {
      const height = Math.min(area.height, area.width > 1200 ? 680 : 1100);
      const [mark, words] = split({ ...area, width: Math.min(area.width, 1600), height }, 'y', 0.22, 20);
      return [
        { type: 'icon', id: id('quote-mark'), ...fitAspect(mark, 1), icon: 'tabler:quote-filled', color: 'accent' },
        {
          type: 'text',
          id: id('quote'),
          ...words,
          text,
          role: text.length > 140 ? 'heading' : text.length > 70 ? 'title' : 'display',
        },
      ];
    },
  };
}

function onScreenShot(text: string, scene: SceneReading): FixedShot {
  const subject = scene.clauses.find((clause) => clause.subject?.icon)?.subject;
  const picture = pictureOfText(text, scene) ?? (subject?.icon ? { key: subject.key, icon: subject.icon } : undefined);
  return {
    ...spokenSpan(text, scene),
    draw({ area, style, cue, id, startMs, latestMs }) {
      const words = { type: 'text', id: id('on-screen'), text, role: 'display', color: 'primary' } as const;
      if (!picture) return [{ ...words, ...enlarge(area, text.length, style, cue(startMs)) }];
      const [top, bottom] = split({ ...area, height: Math.min(area.height, 1000) }, 'y', 0.6, 20);
      const atMs = Math.max(startMs, Math.min(findSpoken(text, scene) ?? 0, latestMs));
      return [
        { type: 'icon', id: id(picture.key), ...fitAspect(top, 1), icon: picture.icon },
        { ...words, ...bottom, enter: { at: cue(atMs) } },
      ];
    },
  };
}

function imageShot({ path, caption }: Extract<Material, { kind: 'image' }>): FixedShot {
  return {
    atMs: Number.NaN,
    lastMs: Number.NaN,
    draw: ({ area, id }) => [{ type: 'image', id: id('image'), ...area, name: path, frame: !isSvg(path), caption }],
  };
}

/** A shot for everything that the script supplies to be shown. `atMs` is NaN where the narration never names it. */
export function materialShots(materials: readonly Material[], scene: SceneReading): FixedShot[] {
  const continues = (a?: Material, b?: Material) =>
    a?.kind === 'code' && b?.kind === 'code' && a.language === b.language;
  return materials.flatMap((material, at): FixedShot[] => {
    switch (material.kind) {
      case 'list': {
        const items = material.items.filter((item) => item.trim());
        return items.length > 0 ? listShots(items, material.ordered, scene) : [];
      }
      case 'table':
        return tableShots(material.header, material.rows, scene);
      case 'flow':
        return [flowShot(material.chains, scene)];
      case 'code': {
        if (continues(materials[at - 1], material)) return [];
        const end = materials.findIndex((other, index) => index > at && !continues(material, other));
        const versions = materials
          .slice(at, end < 0 ? undefined : end)
          .flatMap((other) => (other.kind === 'code' && other.code.trim() ? other.code : []));
        return versions.length > 0 ? [codeShot(versions, material.language, scene)] : [];
      }
      case 'math':
        return material.tex.trim() ? [mathShot(material.tex, scene)] : [];
      case 'image':
        return [imageShot(material)];
      case 'quote':
        return material.text.trim() ? [quoteShot(material.text, scene)] : [];
      case 'on-screen':
        return material.text.trim() ? [onScreenShot(material.text, scene)] : [];
      default:
        return [];
    }
  });
}
