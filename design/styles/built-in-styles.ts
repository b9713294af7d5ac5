import { type Style, styleSchema } from '../../formats/style.ts';
import editorial from './editorial.json' with { type: 'json' };
import infographic from './infographic.json' with { type: 'json' };
import minimal from './minimal.json' with { type: 'json' };
import neon from './neon.json' with { type: 'json' };
import pencil from './pencil.json' with { type: 'json' };

export const DEFAULT_STYLE = 'infographic';

export const builtInStyles: ReadonlyMap<string, Style> = new Map(
  [infographic, pencil, neon, minimal, editorial].map((data) => [data.name, styleSchema.parse(data)]),
);
