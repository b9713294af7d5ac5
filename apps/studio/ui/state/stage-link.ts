import type { LiveCommand } from '../../../../formats/live-protocol.ts';
import type { OverlayCommand, StudioEnvelope } from '../../../../formats/studio-protocol.ts';
import { LiveLink } from '../../../../runtime/live/live-link.ts';

let stage: { iframe: HTMLIFrameElement; link: LiveLink } | undefined;

/** Makes this iframe the one that commands go to. */
export function linkStage(iframe: HTMLIFrameElement): LiveLink {
  stage = { iframe, link: new LiveLink(iframe) };
  return stage.link;
}

export function tellLive(command: LiveCommand): void {
  stage?.link.send(command);
}

export function tellOverlay(command: OverlayCommand): void {
  const envelope: StudioEnvelope<OverlayCommand> = { studio: command };
  stage?.iframe.contentWindow?.postMessage(envelope, '*');
}
