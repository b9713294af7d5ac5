import type { DesignElement } from '../../../formats/design/design.ts';
import { readText } from '../reading/read-narration.ts';
import { fitAspect, grid, isWide, split } from '../staging/boxes.ts';
import { colorOf } from '../staging/color-of.ts';
import { labelRole, measureLabel } from '../staging/fit-items.ts';
import { isLineIcon } from '../staging/item-body.ts';
import { clauseItem } from './clause-items.ts';
import { fillTimes, findMentions } from './find-mention.ts';
import type { FixedShot, SceneReading } from './shot.ts';

const PER_PAGE = 6;

/** The sure picture for a few written words, such as a list item or a node's name. */
export function pictureOfText(text: string, scene: SceneReading): { icon: string; key: string } | undefined {
  // Title Case would make every word a name, and without an article a lone word may be taken for a verb.
  const plain = /^(\p{Lu}\S* ?){1,3}$/u.test(text)
    ? `the ${text.replace(/\b\p{Lu}\p{Ll}/gu, (start) => start.toLowerCase())}`
    : text;
  const [clause] = readText(plain, scene.lexicon);
  if (!clause || clause.tokens.some(({ lower }) => /^(no|never|don't|avoid|without)$/.test(lower))) return undefined;
  const { icon, key } = clause.things.find((thing) => thing.icon) ?? clauseItem(clause, scene) ?? {};
  return icon && key ? { icon, key } : undefined;
}

/** Cuts rows into pages of nearly equal length. */
export function paginate<Row>(rows: readonly Row[], perPage: number): Row[][] {
  const pages = Math.ceil(rows.length / perPage);
  const length = Math.ceil(rows.length / pages);
  return Array.from({ length: pages }, (_, page) => rows.slice(page * length, (page + 1) * length));
}

/** Points that come in as they are spoken, with pictures if every one has its own, else with numbers. */
export function listShots(written: string[], isOrdered: boolean, scene: SceneReading): FixedShot[] {
  // The part of a numbered list that was cut across scenes has its numbers in its text.
  const numbers = written.map((text) => /^(\d+)\. +(?=\S)/.exec(text));
  const isPart = !isOrdered && numbers.every(Boolean);
  const items = isPart ? written.map((text, at) => text.slice(numbers[at]?.[0].length)) : written;
  const mentions = findMentions(items, scene);
  const pictures = items.map((text) => pictureOfText(text, scene));
  const isPictured = new Set(pictures.flatMap((picture) => picture?.icon ?? [])).size === items.length;
  const badge = pictures.some((picture) => isLineIcon(picture?.icon)) || undefined;
  const points = items.map((text, at) => ({
    text,
    number: isPart ? Number(numbers[at]?.[1]) : at + 1,
    picture: isPictured ? pictures[at] : undefined,
    ms: mentions[at],
  }));

  return paginate(points, PER_PAGE).map((page) => ({
    atMs: page.find(({ ms }) => ms !== undefined)?.ms ?? Number.NaN,
    lastMs: page.findLast(({ ms }) => ms !== undefined)?.ms ?? Number.NaN,
    draw(canvas) {
      const { area, style, cue, id, startMs } = canvas;
      const times = fillTimes(
        page.map(({ ms }) => ms),
        canvas,
      );
      const longest = Math.max(...page.map(({ text }) => text.length));
      const isRow = isPictured && isWide(area) && page.length <= 4 && page.length > 1 && longest <= 45;
      const block = {
        ...area,
        width: Math.min(area.width, Math.max(900, 260 + longest * 34)),
        height: Math.min(area.height, page.length * 260),
      };
      const cells = isRow
        ? grid({ ...area, height: Math.min(area.height, 620) }, page.length, page.length, 50)
        : grid(block, page.length, 1, 22);

      const rows = page.map((point, at) => {
        const cell = cells[at] ?? area;
        const [marker, room] = isRow
          ? split(cell, 'y', 0.56, 20)
          : split(cell, 'x', Math.min(0.22, cell.height / cell.width), 36);
        return {
          ...point,
          marker,
          room,
          text: point.picture && (isOrdered || isPart) ? `${point.number}. ${point.text}` : point.text,
        };
      });
      const role = labelRole(rows, 'heading', style);

      return rows.flatMap(({ text, number, picture, marker, room }, at): DesignElement[] => {
        const height = isRow ? measureLabel({ text, room }, role, style).height : room.height;
        const words = { ...room, height, y: room.y - (room.height - height) / 2 };
        const color = colorOf(picture?.key ?? 'abc'.charAt(at % 3));
        const spoken = cue(times[at] ?? startMs);
        // The markers stand from the start, so that the frame is never half empty and the viewer sees how many will come.
        const early = {
          enter: { at: cue(startMs + at * 120) },
          actions: at > 0 ? [{ do: 'emphasize', effect: 'pulse', at: spoken } as const] : undefined,
        };
        const mark: DesignElement = picture
          ? { type: 'icon', id: id(picture.key), ...fitAspect(marker, 1), icon: picture.icon, color, badge, ...early }
          : {
              type: 'shape',
              id: id('marker'),
              ...fitAspect(marker, 1, 140),
              shape: 'circle',
              look: 'solid',
              color,
              label: `${number}`,
              ...early,
            };

        return [
          mark,
          {
            type: 'text',
            id: id('point'),
            ...words,
            text,
            role,
            align: isRow ? undefined : 'left',
            enter: { at: spoken },
          },
        ];
      });
    },
  }));
}
