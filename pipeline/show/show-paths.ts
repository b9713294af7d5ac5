import { publishedFiles } from '../../formats/published-files.ts';
import { CONVERTED_PATH } from '../../formats/stage-protocol.ts';

/** Where each part of a show is, from its own folder on any host. */
export const showPaths = {
  livePage: publishedFiles.livePage,
  exportPage: publishedFiles.exportPage,
  stage: 'stage/',
  japanese: 'japanese/',
  scenes: 'scenes/',
  sound: 'sound/',
  files: 'files/',
  converted: CONVERTED_PATH,
} as const;
