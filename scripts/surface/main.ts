// Adds what is new in the public surface to its snapshot. It never takes a line out.
import { writeFileSync } from 'node:fs';
import { listSurface, readSnapshot, SNAPSHOT } from './list-surface.ts';

const promised = readSnapshot();
const added = listSurface().filter((line) => !promised.includes(line));
writeFileSync(SNAPSHOT, `${[...promised, ...added].sort().join('\n')}\n`);
console.log(added.map((line) => `+ ${line}`).join('\n') || 'Nothing is new.');
