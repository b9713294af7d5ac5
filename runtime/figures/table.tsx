import type { ReactNode } from 'react';
import type { TableFields } from '../../design/figures/figure-types.ts';
import { around, centre, inflate, right } from '../../design/figures/geometry.ts';
import { layOutTable, type TableRow } from '../../design/figures/table-layout.ts';
import { inkOn, tint, useColor } from '../kit/colors.ts';
import { progressAt, useProgress } from '../kit/progress.ts';
import { surfaceFill, textPlateLook } from '../kit/surface.tsx';
import { useTimeValue } from '../scene/hooks.ts';
import { type FigureProps, figureBox, reportFigure, useLayout } from './figure-room.ts';
import { arriving, Line, Lines, Plate, placedAt, Words } from './marks.tsx';
import { partStarts } from './part-timing.ts';

export type TableProps = TableFields & FigureProps;

interface RowProps {
  row: TableRow;
  color: string;
  startMs?: number;
  /** A row with a cue of its own is lit until this time. */
  litUntilMs?: number;
}

/** How long the last cued row stays lit. */
const LAST_ROW_MS = 2500;

function Row({ row, color, startMs = 0, litUntilMs }: RowProps): ReactNode {
  const entered = useProgress({ at: startMs });
  const lit = useTimeValue((timeMs) =>
    litUntilMs === undefined ? 0 : progressAt(timeMs, { at: startMs }) - progressAt(timeMs, { at: litUntilMs }),
  );
  const progress = row.isHeader ? 1 : entered;
  const own = { ...row, left: 0, top: 0 };
  const headerInk = inkOn(surfaceFill(textPlateLook(), color));
  const inks = row.isHeader ? [headerInk, headerInk] : [inkOn(tint(color), color), 'text'];
  return (
    <div data-part={row.index === undefined ? 'header' : `row-${row.index + 1}`} style={placedAt(row)}>
      {row.isHeader && <Plate rect={own} look={textPlateLook()} color={color} flat />}
      {lit > 0 && !row.isHeader && (
        <Plate
          rect={inflate(own, -10, -Math.min(8, row.height * 0.08))}
          look="solid"
          color={tint(color)}
          radius={18}
          flat
          style={{ opacity: lit }}
        />
      )}
      {progress < 1 &&
        row.cells.map(
          (cell) =>
            cell.width > 0 && (
              <Plate
                key={cell.left}
                rect={around({ x: centre(cell).x - row.left, y: row.height / 2 }, cell.width, cell.size * 0.5)}
                look="solid"
                color={tint('line', 0.35)}
                radius={cell.size}
                flat
                style={{ opacity: Math.max(0, 1 - progress * 2) }}
              />
            ),
        )}
      {progress > 0 &&
        row.cells.map((cell, column) => (
          <Words
            key={`${column} ${cell.left}`}
            label={{ ...cell, left: cell.left - row.left, top: cell.top - row.top }}
            color={inks[Math.min(column, 1)]}
            style={arriving(progress, -20, 0)}
          />
        ))}
    </div>
  );
}

/**
 * A table whose rows come in on their cues. A long one runs in columns, and a wide one becomes a card for each row.
 *
 * @example
 * <Table width={1500} height={600} header={['Store', 'Read']} rows={[{ cells: ['Memory', '100 ns'], at: 'memory' }]} />
 */
export function Table(props: TableProps): ReactNode {
  const { header, rows, at } = props;
  const color = useColor('primary');
  const layout = useLayout(props, (room) => {
    const laidOut = layOutTable(props, { ...room, height: room.height - 10 });
    reportFigure(`The table of "${header?.[0] || rows[0]?.cells[0]}"`, laidOut.size);
    return laidOut;
  });
  const starts = partStarts(
    rows.map((row) => row.at),
    at,
  );
  const timing = (index: number) => {
    const startMs = starts[index] ?? 0;
    const nextMs = Math.min(...starts.filter((otherMs, other) => otherMs > startMs && rows[other]?.at !== undefined));
    const litUntilMs = nextMs < Infinity ? nextMs : startMs + LAST_ROW_MS;
    return { startMs, litUntilMs: rows[index]?.at === undefined ? undefined : litUntilMs };
  };
  return (
    <div style={figureBox(props)}>
      {layout?.panels.map((panel) => (
        <div key={`${panel.left} ${panel.top}`}>
          <Plate rect={panel} radius={Math.min(32, (panel.rows[0]?.height ?? 0) * 0.26)} />
          <Lines>
            {panel.rows.slice(panel.rows[0]?.isHeader ? 2 : 1).map(({ top }) => (
              <Line
                key={top}
                points={[panel.left + 24, right(panel) - 24].map((x) => ({ x, y: top }))}
                color="line"
                width={2}
              />
            ))}
          </Lines>
          {panel.rows.map((row) => (
            <Row key={row.top} row={row} color={color} {...(row.index === undefined ? {} : timing(row.index))} />
          ))}
        </div>
      ))}
    </div>
  );
}
