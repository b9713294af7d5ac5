import type { ModelRequest } from '../../agents/models/model.ts';
import type { AwaitingReplyError } from '../../agents/models/model-errors.ts';
import { SCHEMA_INSTRUCTION } from '../../agents/models/shape-call.ts';

/** The key that a request file was written for. */
export function keyOfRequestFile(text: string): string | undefined {
  return /^<!-- request (\w+) -->/m.exec(text)?.[1];
}

function nextStep(label: string): string {
  if (label.startsWith('revision-')) return 'Then run the same `scenewright revise` command again.';
  if (label.startsWith('judge-'))
    return 'Then run the same `scenewright eval` command again. Give each request to a model that has seen no other.';
  return 'When every request has its reply, run `scenewright make` on the project again.';
}

/** The Markdown of a request, and the images that it names. Tags part the sections, which are Markdown themselves. */
export function formatRequest(request: ModelRequest, name: string, key: string) {
  const images = new Map<string, Uint8Array>();
  const turns = request.messages.map(({ role, text, images: pngs = [] }) => {
    const links = pngs.map((png) => {
      const file = `${name}.image-${images.size + 1}.png`;
      images.set(file, png);
      return `![Image ${images.size}](${file})`;
    });
    return `<${role}>\n\n${[...links, text].join('\n\n')}\n\n</${role}>`;
  });
  const files = [...images.keys()].map((file) => `\`${file}\``).join(', ');
  const steps = [
    'Give this whole file to a model. The model follows the system section, and answers the last user section.',
    ...(files ? [`Attach or open these images, which are in this folder: ${files}.`] : []),
    `Save the whole answer, and nothing else, as \`${name}.reply.md\` in this folder. Leave this file as it is.`,
    nextStep(request.label),
  ];
  const sections = [
    `# Request: ${name}`,
    `<!-- request ${key} -->`,
    steps.map((step, index) => `${index + 1}. ${step}`).join('\n'),
    `<system>\n\n${request.system}\n\n</system>`,
    ...turns,
    ...(request.schema ? [`<schema>\n\n${SCHEMA_INSTRUCTION}\n\n${JSON.stringify(request.schema)}\n\n</schema>`] : []),
  ];
  return { text: `${sections.join('\n\n')}\n`, images };
}

/** What to tell the user when a run stops for replies. `command` carries on, and so must not have `--force`. */
export function formatAwaiting(awaiting: readonly AwaitingReplyError[], command: string): string {
  const lines = [...new Set(awaiting.map(({ requestFile, replyFile }) => `  ${requestFile} → ${replyFile}`))];
  return [
    lines.length === 1 ? '1 request awaits a reply:' : `${lines.length} requests await a reply:`,
    ...lines.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
    'Give each request to a model, save its answer under the name beside it, then run:',
    `  ${command}`,
  ].join('\n');
}
