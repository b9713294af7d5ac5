import { routes } from '../../api.ts';
import { useEditor } from '../state/editor.ts';
import { change } from '../state/session.ts';
import { toastError } from '../state/toasts.ts';

/** Shows the props in the controls at once. One request is out at a time, so a slider's drag skips values. */
export async function sendProps(props: Record<string, unknown>): Promise<void> {
  const isSending = useEditor.getState().draftProps !== undefined;
  useEditor.setState({ draftProps: props });
  if (isSending) return;
  let sent: unknown;
  while (sent !== useEditor.getState().draftProps) {
    sent = useEditor.getState().draftProps;
    await change(routes.props, { props: sent }, 'PUT').catch(toastError);
  }
  useEditor.setState({ draftProps: undefined });
}
