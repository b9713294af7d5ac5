import { searchIcons } from '../../design/icons/search-icons.ts';
import type { WantedAsset } from '../../formats/direction.ts';
import { loadIcon } from '../../formats/icon-library.ts';
import type { Run } from '../../formats/progress.ts';
import type { Style } from '../../formats/style.ts';
import { type Answer, askUntilValid, type Verdict } from '../ask-until-valid.ts';
import { extractSvg } from '../models/extract.ts';
import type { Model, ModelMessage, ModelRequest } from '../models/model.ts';
import { loadPrompt } from '../prompt.ts';
import { readDrawing } from './read-drawing.ts';

const REPAIRS = 2;
const MOST_CANDIDATES = 8;
const MAX_TOKENS = 16_000;
const SVG_NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"';

export interface AssetCreatorInput {
  wanted: WantedAsset;
  /** The video's. */
  title: string;
  style: Style;
  /** Renders library icons, or a drawing, as a PNG in the video's style. */
  preview(subject: { icons: string[] } | { svg: string }): Promise<Uint8Array>;
}

/** The best few for each search word, taken in turn. */
async function findCandidates({ name, search, parts }: WantedAsset): Promise<string[]> {
  if (parts.length > 0) return [];
  const lists = await Promise.all([name, ...search].map((words) => searchIcons(words, MOST_CANDIDATES)));
  const inTurn = Array.from({ length: MOST_CANDIDATES }, (_, rank) => lists.flatMap((list) => list[rank] ?? []));
  return [...new Set(inTurn.flat())].slice(0, MOST_CANDIDATES);
}

function describeStyle({ name, palette, stroke, surface, icon }: Style): string {
  return JSON.stringify({ name, palette, stroke, cornerRadius: surface.radius, outline: icon.outline });
}

function judgeDrawing(reply: string, wanted: WantedAsset): Verdict<string> {
  const bare = extractSvg(reply).replace(/\sdata-icon=("[^"]*"|'[^']*')/, '');
  const svg = /^<svg[^>]*\sxmlns=/.test(bare) ? bare : bare.replace('<svg', `<svg ${SVG_NAMESPACE}`);
  const { parts = [], faults } = readDrawing(svg);
  if (faults.length > 0) return { faults };
  const missing = wanted.parts.filter((part) => !parts.some(({ name }) => name === part));
  return { value: `${svg}\n`, faults: missing.map((part) => `It has no <g id="${part}">.`) };
}

async function judgeChoice(reply: string, wanted: WantedAsset): Promise<Verdict<string>> {
  const name = reply.includes('<svg') ? undefined : /\bUSE\W+([a-z-]+:[a-z\d-]+)/.exec(reply)?.[1];
  if (!name) return judgeDrawing(reply, wanted);
  const icon = await loadIcon(name);
  if (!icon) return { faults: [`The library has no ${name}. Take one that was offered, or draw it.`] };
  return {
    value: `<svg ${SVG_NAMESPACE} viewBox="0 0 ${icon.width} ${icon.height}" data-icon="${name}">${icon.body}</svg>\n`,
    faults: wanted.parts.length > 0 ? ['A library picture has no parts, so draw it.'] : [],
  };
}

/** One picture as an SVG: the library's, or a drawing that the model has seen rendered. */
export async function createAsset(model: Model, input: AssetCreatorInput, run: Run): Promise<Answer<string>> {
  const { wanted, title, style, preview } = input;
  const { system, fill } = loadPrompt('asset-creator');
  const icons = await findCandidates(wanted);
  const task: ModelMessage = {
    role: 'user',
    text: fill('task', {
      name: wanted.name,
      description: wanted.description,
      title,
      parts: wanted.parts.join(', '),
      candidates: icons.map((icon, index) => `${index + 1}. ${icon}`),
      style: describeStyle(style),
    }),
    ...(icons.length > 0 && { images: [await preview({ icons })], imagesId: 'candidates' }),
  };
  const label = `asset-${wanted.name}`;
  const request: ModelRequest = { agent: 'asset-creator', label, system, messages: [task], maxTokens: MAX_TOKENS };
  const first = await askUntilValid(
    { model, request, rounds: REPAIRS, judge: (text) => judgeChoice(text, wanted) },
    run,
  );
  const svg = first.value;
  if (!svg || readDrawing(svg).icon) return first;

  const messages: ModelMessage[] = [
    task,
    { role: 'assistant', text: `\`\`\`svg\n${svg}\`\`\`` },
    { role: 'user', text: fill('review', {}), images: [await preview({ svg })], imagesId: 'drawing' },
  ];
  const second = await askUntilValid(
    {
      model,
      request: { ...request, label: `${label}-review`, messages },
      rounds: 1,
      judge: (text) =>
        /\bKEEP\b/i.test(text) && !text.includes('<svg') ? { value: svg, faults: [] } : judgeDrawing(text, wanted),
    },
    run,
  );
  return second.value && second.value !== svg && second.faults.length <= first.faults.length ? second : first;
}
