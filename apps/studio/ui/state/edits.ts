import { type Edit, type EditRequest, routes } from '../../api.ts';
import { currentSession, type Question, useEditor } from './editor.ts';
import { problemOf } from './request.ts';
import { change } from './session.ts';
import { tellOverlay } from './stage-link.ts';
import { dismissToast, toast, toastError } from './toasts.ts';

/** Why the last edit was refused. It is out of date once another has been saved. */
let refusal = '';

/** Saves an edit, asking first if it would lose anything. `versions` are from when the user began it. */
export async function saveEdit(edit: Edit, versions = currentSession().versions): Promise<boolean> {
  let body: EditRequest | undefined = { edit, versions };
  while (body) {
    try {
      const { showKey } = currentSession();
      const saved = await whileSaving(change(routes.edits, body));
      // No new show will come to take the place of what the overlay has moved or typed.
      if (saved.showKey === showKey) tellOverlay({ type: 'revert' });
      dismissToast(refusal);
      return true;
    } catch (error) {
      body = await nextTry(body, error);
    }
  }
  tellOverlay({ type: 'revert' });
  return false;
}

export async function stepHistory(way: 'undo' | 'redo'): Promise<void> {
  const { saving, session } = useEditor.getState();
  if (session?.[way] || saving > 0) await whileSaving(change(routes[way])).catch(toastError);
}

async function nextTry(body: EditRequest, error: unknown): Promise<EditRequest | undefined> {
  const { code, message } = problemOf(error);
  if (code === 'would-discard-code') {
    const isYes = await ask({
      title: 'Replace this scene’s code?',
      message,
      yes: 'Replace the code',
      no: 'Keep the code',
    });
    return isYes ? { ...body, discardCode: true } : undefined;
  }
  if (code === 'changed-on-disk') {
    const isYes = await ask({
      title: 'The file has changed on disk',
      message,
      yes: 'Apply my edit',
      no: 'Leave the file',
    });
    return isYes ? { ...body, versions: currentSession().versions } : undefined;
  }
  refusal = message;
  toast(code === 'cancelled' ? 'info' : 'error', message);
  return undefined;
}

function ask(question: Omit<Question, 'answer'>): Promise<boolean> {
  useEditor.getState().question?.answer(false);
  return new Promise((resolve) => {
    const answer = (isYes: boolean) => {
      useEditor.setState({ question: undefined });
      resolve(isYes);
    };
    useEditor.setState({ question: { ...question, answer } });
  });
}

function whileSaving<Value>(work: Promise<Value>): Promise<Value> {
  useEditor.setState(({ saving }) => ({ saving: saving + 1 }));
  return work.finally(() => useEditor.setState(({ saving }) => ({ saving: saving - 1 })));
}
