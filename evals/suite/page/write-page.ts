import type { SuiteResults } from '../../../formats/suite-results.ts';
import type { ProjectFolder } from '../../../pipeline/project/project-folder.ts';
import type { RunLog } from '../../../pipeline/run-log.ts';
import { runFiles } from '../run-folder.ts';
import { type CaseMedia, caseMedia } from './case-media.ts';
import { resultsPage } from './results-page.ts';

/** Far under the longest string that Node or a browser can hold. */
const MOST_MEDIA_CHARACTERS = 200_000_000;

export async function writePage(out: ProjectFolder, results: SuiteResults, log: RunLog): Promise<void> {
  log.stage('Writing the page');
  const media = new Map<string, CaseMedia>();
  let size = 0;
  for (const one of results.cases) {
    const own = await caseMedia(out, one, log);
    size += Object.values(own).reduce((total, address) => total + (address?.length ?? 0), 0);
    if (size > MOST_MEDIA_CHARACTERS) {
      log.warn(`The page is full, so from ${one.name} on it only links to each video.`);
      break;
    }
    media.set(one.name, own);
  }
  out.write(runFiles.page, resultsPage(results, media));
}
