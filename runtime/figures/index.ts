export { Cells } from './array/cells.tsx';
export { Chart } from './chart/chart.tsx';
export { Counter } from './counter.tsx';
export { Diagram } from './diagram/diagram.tsx';
export { Formula } from './formula/formula.tsx';
export { Plot } from './plot/plot.tsx';
export { Table } from './table.tsx';
