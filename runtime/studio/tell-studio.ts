import type { OverlayEvent, StudioEnvelope } from '../../formats/studio-protocol.ts';

const lastTold = new Map<string, string>();

export function tellStudio(event: OverlayEvent): void {
  const envelope: StudioEnvelope<OverlayEvent> = { studio: event };
  parent.postMessage(envelope, '*');
}

/** For events that report a state, which the studio need not hear again on every frame. */
export function tellIfChanged(event: OverlayEvent): void {
  const text = JSON.stringify(event);
  if (lastTold.get(event.type) !== text) tellStudio(event);
  lastTold.set(event.type, text);
}
