import { writeFileSync } from 'node:fs';
import { getPriority } from 'node:os';

/**
 * Makes a child that leads a session of its own give way as this process does. It has inherited our niceness, but Linux
 * usually shares the processor between sessions first, where that counts for nothing.
 */
export function passOnNiceness(leader: number, niceness = getPriority()): void {
  if (niceness <= 0) return;
  try {
    writeFileSync(`/proc/${leader}/autogroup`, `${niceness}`, { flag: 'r+' });
  } catch {
    // This system doesn't group by session, so the inherited niceness holds.
  }
}
