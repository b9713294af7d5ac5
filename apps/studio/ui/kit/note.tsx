import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert, good: CircleCheck };
export type Tone = keyof typeof ICONS;

export function ToneIcon({ tone }: { tone: Tone }) {
  const Icon = ICONS[tone];
  return <Icon className={`tone-${tone}`} />;
}

export function Note({ tone, children, after }: { tone: Tone; children: ReactNode; after?: ReactNode }) {
  return (
    <div className={`note ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <ToneIcon tone={tone} />
      <div>{children}</div>
      {after}
    </div>
  );
}
