import { Upload } from 'lucide-react';
import { useRef } from 'react';

interface FileButtonProps {
  text: string;
  label?: string;
  isQuiet?: boolean;
  onFile(file: File): void;
}

export function FileButton({ text, label, isQuiet, onFile }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        className={isQuiet ? 'button quiet' : 'button'}
        aria-label={label}
        onClick={() => input.current?.click()}
      >
        <Upload /> {text}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          // Or choosing the same file again would do nothing.
          target.value = '';
        }}
      />
    </>
  );
}
