import { type Style, styleSchema } from '../../formats/style.ts';
import infographic from './infographic.json' with { type: 'json' };

export const DEFAULT_STYLE = 'infographic';

export const builtInStyles: ReadonlyMap<string, Style> = new Map(
  [infographic].map((data) => [data.name, styleSchema.parse(data)]),
);
