import PQueue from 'p-queue';
import { AwaitingReplyError } from '../../agents/models/model-errors.ts';
import type { CaptureSession } from '../../capture/capture-session.ts';
import type { Asset } from '../../formats/asset-manifest.ts';
import type { WantedAsset } from '../../formats/direction.ts';
import { ICON_SETS } from '../../formats/icon-library.ts';
import { readManifest, setManifestAsset } from '../assets/edit-manifest.ts';
import { hashData } from '../files/hash.ts';
import { withCapture } from '../operations/with-capture.ts';
import { modelMaker } from '../project/project.ts';
import type { VideoContext } from './scene-context.ts';

const ASSETS_AT_ONCE = 4;

type AssetContext = Pick<VideoContext, 'project' | 'log' | 'provider' | 'direction' | 'style'>;

const fileOf = ({ name }: WantedAsset) => `assets/${name}.svg`;
const inputsOf = (wanted: WantedAsset) => ({ 'its description': hashData(wanted) });

/** The user has a picture of this name in another file. */
function isSupplied({ project: { folder } }: AssetContext, wanted: WantedAsset): boolean {
  const listed = readManifest(folder).assets.find(({ name }) => name === wanted.name);
  if (listed) return listed.path !== fileOf(wanted) || listed.source === 'user';
  if (folder.has(fileOf(wanted))) return false;
  return ['png', 'jpg', 'jpeg', 'webp'].some((ending) => folder.has(`assets/${wanted.name}.${ending}`));
}

/** The pictures that must be asked for. One that failed is stated again, and asked for again only on `--force`. */
export function assetsToMake(context: AssetContext): WantedAsset[] {
  const { project, log, direction } = context;
  return (direction.assets ?? []).filter((wanted) => {
    if (isSupplied(context, wanted) || project.isUsers(fileOf(wanted))) return false;
    if (project.isCurrent(fileOf(wanted), inputsOf(wanted))) return false;
    const failed = project.ledger.failedAssets?.[wanted.name];
    if (project.force || failed?.request !== hashData(wanted)) return true;
    log.fallback(failed.message);
    return false;
  });
}

async function makeAsset(context: AssetContext, wanted: WantedAsset, session: CaptureSession): Promise<void> {
  const { project, log, provider, direction, style } = context;
  const model = provider.models?.agents['asset-creator'];
  if (!model) return log.warn(`There is no ${project.folder.name(fileOf(wanted))}, and drawing it takes a model.`);
  const [{ createAsset }, { previewPicture }] = await Promise.all([
    import('../../agents/asset-creator/create-asset.ts'),
    import('../assets/preview-picture.ts'),
  ]);
  const { value: content, faults } = await createAsset(
    model,
    { wanted, title: direction.title, style, preview: (subject) => previewPicture(session, subject, style, log.run) },
    log.run,
  );
  const { ledger } = project;
  if (content) {
    delete ledger.failedAssets?.[wanted.name];
    if (faults.length > 0) log.warn(`The picture "${wanted.name}" is not all that was asked for. ${faults.join(' ')}`);
    project.write(fileOf(wanted), { ...inputsOf(wanted), maker: modelMaker(model) }, { content });
    return;
  }
  const message = `The asset creator could not supply "${wanted.name}", so the scenes go without it. ${faults[0]}`;
  ledger.failedAssets = { ...ledger.failedAssets, [wanted.name]: { request: hashData(wanted), message } };
  project.saveLedger();
  log.fallback(message);
}

/** An entry is read from its file, so a run that is killed between writing the two loses nothing. */
async function listAssets({ project, direction }: AssetContext, remade: WantedAsset[]): Promise<void> {
  const { folder } = project;
  for (const wanted of direction.assets ?? []) {
    const { name, description } = wanted;
    const path = fileOf(wanted);
    const isListed = readManifest(folder).assets.some((asset) => asset.name === name);
    const svg = isListed && !remade.includes(wanted) ? undefined : folder.text(path);
    if (svg === undefined) continue;
    const { readDrawing } = await import('../../agents/asset-creator/read-drawing.ts');
    const { icon, orientation, parts } = readDrawing(svg);
    const set = ICON_SETS.find(({ prefix }) => icon?.startsWith(`${prefix}:`));
    const source: Asset['source'] = project.isUsers(path) ? 'user' : set ? 'library' : 'model';
    const licence = set && `${set.licence}, ${set.author}`;
    await setManifestAsset(folder, { name, path, description, source, icon, licence, orientation, parts });
  }
}

/** Finds or draws each picture once. All are asked for before a failure, or a wait for a reply, ends the run. */
export async function assetStage(context: AssetContext, wanted: WantedAsset[]): Promise<void> {
  if (wanted.length > 0) {
    const queue = new PQueue({ concurrency: ASSETS_AT_ONCE });
    const results = await withCapture({ browser: context.log.shared.browser }, (session) =>
      Promise.allSettled(wanted.map((each) => queue.add(() => makeAsset(context, each, session)))),
    );
    const failures = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
    if (failures.length > 0) {
      // Only entries that exist are brought up to date, so the list's order never depends on the order of replies.
      const listed = readManifest(context.project.folder).assets.map(({ name }) => name);
      const assets = wanted.filter(({ name }) => listed.includes(name));
      await listAssets({ ...context, direction: { ...context.direction, assets } }, wanted);
      throw failures.find((failure) => !(failure instanceof AwaitingReplyError)) ?? failures[0];
    }
  }
  await listAssets(context, wanted);
}
