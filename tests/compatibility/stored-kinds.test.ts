import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../capture/package-root.ts';
import { assetManifestSchema } from '../../formats/asset-manifest.ts';
import { batchSummarySchema, rowStateSchema } from '../../formats/batch.ts';
import { briefSchema } from '../../formats/brief.ts';
import { designSchema } from '../../formats/design/design.ts';
import { directionSchema } from '../../formats/direction.ts';
import { jobSchema } from '../../formats/job.ts';
import { storedTaskSchema } from '../../formats/job-task.ts';
import { ledgerSchema } from '../../formats/ledger.ts';
import { modelCallSchema } from '../../formats/model-call.ts';
import { narrationSchema } from '../../formats/narration.ts';
import { parseStored } from '../../formats/parse-stored.ts';
import { publishedSchema } from '../../formats/published.ts';
import { reportSchema } from '../../formats/report.ts';
import { revisionSchema } from '../../formats/revision.ts';
import { styleFileSchema } from '../../formats/style.ts';
import { suiteSchema } from '../../formats/suite.ts';
import { baselineSchema, caseStateSchema, suiteRunSchema } from '../../formats/suite-results.ts';
import { videoSchema } from '../../formats/video.ts';
import { batchFiles, rowFiles } from '../../pipeline/batch/batch-folder.ts';
import { projectFiles, sceneFiles } from '../../pipeline/project/project-files.ts';
import { characterTimesSchema } from '../../pipeline/voice/hosted/speech-service.ts';
import { stored } from './stored.ts';

/** Each kind of JSON file, by the end of its path. */
const KINDS = {
  'video.json': videoSchema,
  'ledger.json': ledgerSchema,
  'brief.json': briefSchema,
  'style.json': styleFileSchema,
  'direction.json': directionSchema,
  'report.json': reportSchema,
  'assets/manifest.json': assetManifestSchema,
  'design/*.json': designSchema,
  'narration/*.json': narrationSchema,
  'narration/takes/*.json': characterTimesSchema,
  'calls/*.json': modelCallSchema,
  'revisions/*/revision.json': revisionSchema,
  'summary.json': batchSummarySchema,
  'row.json': rowStateSchema,
  'service/jobs/*.json': jobSchema,
  'queues/*/*.json': storedTaskSchema,
  'show.json': publishedSchema,
  'suite.json': suiteSchema,
  'baseline.json': baselineSchema,
  'run.json': suiteRunSchema,
  'state/*.json': caseStateSchema,
};

/** A style and an evaluation are stored inside other files, and the farm's last only as long as one video. */
const NOT_KEPT_ALONE = ['styleSchema', 'evaluationSchema', 'orderSchema', 'partNoteSchema'];

const filesLike = (ending: string) => {
  const pattern = new RegExp(`(^|/)${ending.replaceAll('.', '\\.').replaceAll('*', '[^/]+')}(/|$)`);
  return Object.keys(stored).filter((file) => pattern.test(file));
};

test.each(Object.entries(KINDS))('every %s opens, and loses no field', (ending, schema) => {
  expect(filesLike(ending)).not.toEqual([]);
  for (const file of filesLike(ending))
    expect(parseStored(schema, String(stored[file]), file), file).toMatchObject(JSON.parse(stored[file]));
});

test('no JSON fixture is left unopened', () => {
  expect(Object.keys(KINDS).flatMap(filesLike).sort()).toEqual(filesLike('*.json').sort());
});

test('every stored format, and every file that a project or a batch has by name, has a fixture', async () => {
  const formats = join(packageRoot, 'formats');
  const sources = readdirSync(formats, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  const exported = (await Promise.all(sources.map((file) => import(join(formats, file))))).flatMap(Object.entries);
  const unmet = exported.filter(([, value]) => value?.shape?.formatVersion && !Object.values(KINDS).includes(value));
  expect(unmet.map(([name]) => name).sort()).toEqual(NOT_KEPT_ALONE.toSorted());

  // A project's two pictures are for people, and are drawn afresh.
  const named = [projectFiles, sceneFiles(1), batchFiles, rowFiles].flatMap(Object.values);
  const kept = named.filter((file) => !file.startsWith(projectFiles.cache) && !file.endsWith('.png'));
  expect(kept.filter((file) => filesLike(file).length === 0)).toEqual([]);
});
