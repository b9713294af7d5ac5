import type { Finding } from '../../../../formats/report.ts';
import type { ElementRef } from '../../../../formats/studio-protocol.ts';
import { frameAt } from '../../../../formats/timeline.ts';
import { inWords } from '../kit/wording.ts';
import { currentSession, useEditor } from './editor.ts';
import { fps, pause, seek, usePlayback } from './playback.ts';
import { tellOverlay } from './stage-link.ts';

export function select(element: ElementRef | null): void {
  useEditor.setState({ selected: element });
  tellOverlay({ type: 'select', element });
}

export function hover(element: ElementRef | null): void {
  tellOverlay({ type: 'hover', element });
}

export function findingKey({ rule, scene, element, timeMs, message }: Finding): string {
  return JSON.stringify([rule, scene, element, timeMs, message]);
}

/** A finding with no time of its own is at its scene's start. */
export function findingTimeMs(finding: Finding): number {
  return finding.timeMs ?? currentSession().scenes[finding.scene]?.startMs ?? 0;
}

let stopWatching: (() => void) | undefined;

/** Goes to a finding's time, and outlines it until the playhead moves on. */
export function showFinding(finding: Finding): void {
  clearOutline();
  pause();
  seek(frameAt(findingTimeMs(finding), fps()));
  const { box, rule, severity } = finding;
  useEditor.setState({ outlined: findingKey(finding) });
  if (box) tellOverlay({ type: 'outline', finding: { box, label: inWords(rule), severity } });
  const { frame } = usePlayback.getState();
  stopWatching = usePlayback.subscribe((now) => now.frame !== frame && clearOutline());
}

export function clearOutline(): void {
  stopWatching?.();
  useEditor.setState({ outlined: undefined });
  tellOverlay({ type: 'outline', finding: null });
}
