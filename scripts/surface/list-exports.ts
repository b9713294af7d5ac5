import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'vite';

/** What a module exports, as `value NAME` or `type NAME`, also through `export *`. */
export function listExports(file: string): string[] {
  const { module } = parseSync(file, readFileSync(file, 'utf8'));
  return module.staticExports.flatMap(({ entries }) =>
    entries.flatMap(({ exportName, moduleRequest, isType }) => {
      if (exportName.kind === 'None' && moduleRequest) return listExports(join(dirname(file), moduleRequest.value));
      return `${isType ? 'type' : 'value'} ${exportName.name ?? 'default'}`;
    }),
  );
}
