import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commands } from '../../apps/cli/commands.ts';
import { packageRoot } from '../../capture/package-root.ts';
import { builtInStyles } from '../../design/styles/built-in-styles.ts';
import { SCENE_PACKAGES } from '../../formats/scene-packages.ts';
import { listExports } from './list-exports.ts';
import { listService } from './list-service.ts';
import { listTypes } from './list-types.ts';

export const SNAPSHOT = join(packageRoot, 'tests/compatibility/surface.txt');

const read = (file: string) => readFileSync(join(packageRoot, file), 'utf8');

function listPackage(): string[] {
  const { bin, exports }: { bin: object; exports: Record<string, string | { types: string }> } = JSON.parse(
    read('package.json'),
  );
  const entries = Object.entries(exports).flatMap(([entry, target]) => {
    const name = `scenewright${entry.slice(1)}`;
    if (typeof target === 'string') return `entry ${name}`;
    const source = join(packageRoot, target.types.replace(/^\.\/dist\/(.*)\.d\.ts$/, '$1.ts'));
    return [`entry ${name}`, ...listExports(source).map((item) => `export ${name} ${item}`)];
  });
  return [...Object.keys(bin).map((name) => `bin ${name}`), ...entries];
}

function listCommands(): string[] {
  return commands.flatMap(({ name, input, isInputOptional, second, options }) => {
    const usage = [name, input && (isInputOptional ? '[input]' : '<input>'), second && `[${second.name}]`];
    const flags = Object.values(options).flatMap(({ flag, opposite, choices = [], repeats }) => [
      `${flag}${repeats ? '...' : ''}`,
      ...(opposite ? [opposite.flag] : []),
      ...choices.map((choice) => `${flag} = ${choice}`),
    ]);
    return [
      `command ${usage.filter(Boolean).join(' ')}`,
      ...['--json', ...flags].map((flag) => `flag ${name} ${flag}`),
    ];
  });
}

function listVariables(): string[] {
  return ['agents', 'apps', 'capture', 'pipeline', 'service']
    .flatMap((folder) =>
      readdirSync(join(packageRoot, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
    )
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .flatMap((file) => read(file).match(/(?<=env\)?\.|\)\.|')SCENEWRIGHT_[A-Z\d_]+/g) ?? [])
    .map((name) => `variable ${name}`);
}

/** All that users may rely on, one promise a line. */
export function listSurface(): string[] {
  const lines = [
    ...listPackage(),
    ...listCommands(),
    ...listVariables(),
    ...listService(),
    ...listTypes(),
    ...Object.keys(SCENE_PACKAGES).map((name) => `scene-import ${name}`),
    ...[...builtInStyles.keys()].map((name) => `style ${name}`),
  ];
  return [...new Set(lines)].sort();
}

export function readSnapshot(): string[] {
  return readFileSync(SNAPSHOT, 'utf8').split(/\r?\n/).filter(Boolean);
}
