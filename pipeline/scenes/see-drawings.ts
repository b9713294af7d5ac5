import type { SeenDrawing } from '../../agents/scene/describe-picture.ts';
import { measureDrawing } from '../../agents/scene/measure-drawing.ts';
import { picturesOf } from '../../agents/scene/scene-brief.ts';
import { decodeSvg } from '../../design/assets/decode-svg.ts';
import { isSvg } from '../../design/assets/find-asset.ts';
import { hashData } from '../files/hash.ts';
import type { SceneContext } from '../stages/scene-context.ts';

/** A scene's drawings, measured and rendered, so that its designer can line things up with them. */
export async function seeDrawings(context: SceneContext): Promise<SeenDrawing[]> {
  const { project, rehearsal, style } = context;
  const drawings: SeenDrawing[] = [];
  for (const { name, path, icon } of picturesOf(context)) {
    const bytes = isSvg(path) && !icon ? project.folder.bytes(path) : undefined;
    const svg = bytes && decodeSvg(bytes);
    const measures = svg && measureDrawing(svg);
    if (!measures) continue;
    const png = await rehearsal.drawing(svg, measures.viewBox.width / measures.viewBox.height);
    drawings.push({ name, ...measures, png, id: hashData([svg, style]) });
  }
  return drawings;
}
