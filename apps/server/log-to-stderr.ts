import type { Log } from '../../service/log.ts';
import { printable } from '../cli/printable.ts';

/** One JSON object a line. */
export const logToStderr: Log = (level, event, fields) => {
  process.stderr.write(`${printable(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }))}\n`);
};
