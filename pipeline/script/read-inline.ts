import type { Definition, PhrasingContent } from 'mdast';
import { BREAK, CLOSE, OPEN, protect } from './marked-text.ts';
import { type ImageMaterial, readImage, readImageTag } from './read-image.ts';

export type Omit = (line: number, text: string, reason: string) => void;

const FORMATTING = 'a|b|i|u|s|em|strong|span|div|p|font|center|small|big|mark|sub|sup|kbd|code|details|summary|li|ul';
const TAG = new RegExp(`^<(/?)(${FORMATTING}|speak|emphasis|prosody|say-as)(?:\\s[^>]*)?>$`, 'i');
const EMOJI =
  /(?:[#*\d]\ufe0f?\u20e3|(?![©®™↔-↙‼⁉])\p{Extended_Pictographic}|\p{Regional_Indicator})(?:\p{Emoji_Modifier}|\ufe0f|\u200d|[\u{e0020}-\u{e007f}])*/gu;
const SHORTCODE = /(?<!\S):[a-z][a-z_]{2,30}:(?!\S)/g;
/** By Pandoc's rule, which leaves "$5 and $10" alone: no space inside either dollar, and no digit after the second. */
export const INLINE_MATH = /(?<![\w\\$])\$(?![\s$])([^$\n]{1,200})(?<![\s\\(/–-])\$(?![\w$])/g;

/** Tags that the file both opens and closes. Only those are markup: a lone `</div>` is something talked about. */
export function findPairedTags(source: string): Set<string> {
  const names = (pattern: RegExp) => [...source.matchAll(pattern)].map((match) => match[1]?.toLowerCase() ?? '');
  const closed = new Set(names(/(?<!`)<\/([a-z-]{1,12})>/gi));
  return new Set(names(/(?<!`)<([a-z-]{1,12})[\s>]/gi).filter((name) => closed.has(name)));
}

export interface InlineContext {
  source: string;
  pairedTags: Set<string>;
  omit: Omit;
  /** The addresses of `[name]: address` lines. */
  definitions?: Definition[];
  /** Takes an image, where one can be shown. */
  show?(image: ImageMaterial, line: number): void;
}

/** Turns Markdown's inline nodes into marked text, with a newline wherever the source has one. */
export function readInline(nodes: PhrasingContent[], context: InlineContext): string {
  return nodes.map((node) => readNode(node, context)).join('');
}

function readNode(node: PhrasingContent, context: InlineContext): string {
  const { source, omit } = context;
  const line = node.position?.start.line ?? 1;
  const start = node.position?.start.offset ?? 0;
  const end = node.position?.end.offset ?? 0;
  const leaveOut = (text: string, reason: string, atLine = line) => {
    omit(atLine, text, reason);
    return '';
  };
  const showImage = (image: ImageMaterial | undefined) => {
    if (!context.show) return leaveOut(source.slice(start, end), 'image in a table or heading');
    if (!image) return leaveOut(source.slice(start, end), 'image that is not a file');
    context.show(image, line);
    return '';
  };
  switch (node.type) {
    case 'text':
      return node.value
        .split('\n')
        .map((text, index) =>
          text
            .replace(EMOJI, (emoji) => `${leaveOut(emoji, 'emoji', line + index)} `)
            .replace(SHORTCODE, (emoji) => leaveOut(emoji, 'emoji', line + index))
            .replace(/\[\^[\w-]{1,20}\]/g, '')
            .replaceAll('\ufe0f', '')
            .replace(/(?<! ) {2,4}(?=[.,!?](?:\s|$))/g, ''),
        )
        .join('\n');
    case 'emphasis':
    case 'strong': {
      const inner = readInline(node.children, context);
      const mark = protect(source.slice(start, start + (node.type === 'strong' ? 2 : 1)));
      const isProduct = /\w/.test(source.charAt(start - 1)) && /\w/.test(source.charAt(end)) && !inner.includes(':');
      const isDunder = mark === '__' && /^(init|main|name|proto|str|repr|dict|all|file|call|len)$/.test(inner);
      return isProduct || isDunder ? mark + inner + mark : OPEN + inner + CLOSE;
    }
    case 'delete':
      return leaveOut(source.slice(start, end), 'struck-out text');
    case 'link':
    case 'linkReference':
      return readInline(node.children, context);
    case 'image':
      return showImage(readImage(node.url, node.alt, node.title));
    case 'imageReference': {
      const definition = context.definitions?.find(({ identifier }) => identifier === node.identifier);
      return showImage(readImage(definition?.url, node.alt, definition?.title));
    }
    case 'inlineCode':
      return protect(node.value);
    case 'inlineMath':
      return `$$${protect(node.value)}$$`;
    case 'break':
      return `${BREAK}\n`;
    case 'html': {
      if (/^<br\s?\/?>$/i.test(node.value)) return `${BREAK} `;
      if (/^<img\s/i.test(node.value)) return showImage(readImageTag(node.value));
      if (/^<(video|audio|iframe)\s/i.test(node.value)) return leaveOut(node.value, 'embedded media');
      if (/^<(break\s[^>]*|hr\s?\/?)>$/i.test(node.value)) return ' ';
      const [, closing, name = ''] = TAG.exec(node.value) ?? [];
      if (!context.pairedTags.has(name.toLowerCase())) return protect(node.value);
      if (/^(b|i|em|strong|mark)$/i.test(name)) return closing ? CLOSE : OPEN;
      return /^(p|div|li|summary)$/i.test(name) ? ' ' : '';
    }
    default:
      return '';
  }
}
