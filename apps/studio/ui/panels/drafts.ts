import { create } from 'zustand';
import type { Versions } from '../../api.ts';
import { currentSession } from '../state/editor.ts';

interface Draft {
  text: string;
  /** The files as they were at the first keystroke. */
  versions: Versions;
}

const useDrafts = create<Record<string, Draft | undefined>>(() => ({}));

/** Text that is typed and not yet saved. It outlasts its field, which goes when the playhead leaves the scene. */
export function useDraft(key: string) {
  const draft = useDrafts((drafts) => drafts[key]);
  return {
    draft,
    type: (text: string) =>
      useDrafts.setState({ [key]: { text, versions: draft?.versions ?? currentSession().versions } }),
    discard: () => useDrafts.setState({ [key]: undefined }),
  };
}
