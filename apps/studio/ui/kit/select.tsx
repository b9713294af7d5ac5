import { ChevronDown } from 'lucide-react';
import type { ComponentProps } from 'react';

export function Select({ className = '', ...rest }: ComponentProps<'select'>) {
  return (
    <span className={`select ${className}`}>
      <select className="input" {...rest} />
      <ChevronDown />
    </span>
  );
}
