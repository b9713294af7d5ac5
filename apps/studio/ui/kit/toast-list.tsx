import { X } from 'lucide-react';
import { dismissToast, useToasts } from '../state/toasts.ts';
import { IconButton } from './icon-button.tsx';
import { Note } from './note.tsx';

export function ToastList() {
  const { toasts } = useToasts();
  return (
    <section className="toasts stack" aria-label="Notices" aria-live="polite">
      {toasts.map(({ tone, message }) => (
        <Note
          key={message}
          tone={tone}
          after={<IconButton className="push" icon={X} label="Dismiss" onClick={() => dismissToast(message)} />}
        >
          {message}
        </Note>
      ))}
    </section>
  );
}
