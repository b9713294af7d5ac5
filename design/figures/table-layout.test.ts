import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyLabel, anyRoom, expectApartAndInside, TALL, WIDE } from './fixtures/rooms.ts';
import { right } from './geometry.ts';
import { layOutTable } from './table-layout.ts';

test('every row is shown, with its cells apart and inside', () => {
  const cells = fc.array(anyLabel, { minLength: 1, maxLength: 5 });
  const anyTable = fc.record(
    { header: cells, rows: fc.array(fc.record({ cells }), { minLength: 1, maxLength: 20 }) },
    { requiredKeys: ['rows'] },
  );
  fc.assert(
    fc.property(anyTable, anyRoom, (table, room) => {
      const { panels } = layOutTable(table, room);
      const rows = panels.flatMap((panel) => panel.rows);
      expectApartAndInside(panels, room);
      expectApartAndInside(
        rows.flatMap((row) => row.cells),
        room,
      );
      expect(new Set(rows.flatMap(({ index }) => index ?? [])).size).toBe(table.rows.length);
    }),
    { seed: 4, numRuns: 30, endOnFailure: true },
  );
});

test.each([WIDE, TALL])('twenty rows stay readable in $width by $height, with numbers flush right', (room) => {
  const rows = Array.from({ length: 20 }, (_, index) => ({ cells: ['Country', `${index * 37} M`] }));
  const { size, panels } = layOutTable({ header: ['Name', 'People'], rows }, room);
  expect(size).toBeGreaterThanOrEqual(28);
  expect(new Set(panels[0]?.rows.map(({ cells }) => cells[1] && Math.round(right(cells[1])))).size).toBe(1);
});
