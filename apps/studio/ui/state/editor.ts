import { create } from 'zustand';
import type { Box, ElementRef, OverlayEvent, Scaffold, TreeNode } from '../../../../formats/studio-protocol.ts';
import type { Problem, Session } from '../../api.ts';

export type PanelTab = 'scene' | 'elements' | 'props' | 'findings';
export type SceneProps = Extract<OverlayEvent, { type: 'props' }>;

export interface Question {
  title: string;
  message: string;
  yes: string;
  no: string;
  answer(isYes: boolean): void;
}

interface EditorState {
  session?: Session;
  /** Why there is no session at all. */
  refusal?: Problem;
  isConnected: boolean;
  /** Edits that are sent and not yet answered. */
  saving: number;
  /** What the playing scene threw. */
  fault?: Problem;
  scaffolds: Scaffold[];
  tree?: { scene: number; nodes: TreeNode[] };
  selected: ElementRef | null;
  hovered: ElementRef | null;
  selectedBox: Box | null;
  /** The key of the finding that is outlined on the picture. */
  outlined?: string;
  sceneProps: Record<number, SceneProps>;
  /** Ahead of the session's props while they are on their way. */
  draftProps?: Record<string, unknown>;
  /** How many times wider than its window the timeline is. */
  zoom: number;
  tab: PanelTab;
  isPanelOpen: boolean;
  isTimelineOpen: boolean;
  dialog?: 'shortcuts' | 'export' | 'style';
  question?: Question;
}

/** In a narrower window the panel would leave the picture less than half of it. */
export const roomForPanel = matchMedia('(min-width: 1240px)');

export const useEditor = create<EditorState>(() => ({
  isConnected: true,
  saving: 0,
  scaffolds: [],
  selected: null,
  hovered: null,
  selectedBox: null,
  sceneProps: {},
  zoom: 1,
  tab: 'scene',
  isPanelOpen: roomForPanel.matches,
  isTimelineOpen: true,
}));

/** For actions, which the interface offers only once there is a session. */
export function currentSession(): Session {
  const { session } = useEditor.getState();
  if (!session) throw new Error('The project has not loaded yet.');
  return session;
}

export function closeDialog(): void {
  useEditor.setState({ dialog: undefined });
}

export function openTab(tab: PanelTab): void {
  useEditor.setState({ tab, isPanelOpen: true });
}

export function toggle(part: 'isPanelOpen' | 'isTimelineOpen'): void {
  useEditor.setState((state) => ({ [part]: !state[part] }));
}

export function toggleScaffold(scaffold: Scaffold): void {
  useEditor.setState(({ scaffolds }) => ({
    scaffolds: scaffolds.includes(scaffold)
      ? scaffolds.filter((other) => other !== scaffold)
      : [...scaffolds, scaffold],
  }));
}
