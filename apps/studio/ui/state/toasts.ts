import { create } from 'zustand';
import type { Tone } from '../kit/note.tsx';
import { problemOf } from './request.ts';

const MOST_TOASTS = 3;
const SHOWN_MS = { good: 2500, info: 6000, warning: 12_000 };

export const useToasts = create<{ toasts: { tone: Tone; message: string }[] }>(() => ({ toasts: [] }));

/** An error stays until it is dismissed. */
export function toast(tone: Tone, message: string): void {
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.message !== message), { tone, message }].slice(-MOST_TOASTS),
  }));
  if (tone !== 'error') setTimeout(() => dismissToast(message), SHOWN_MS[tone]);
}

export function toastError(error: unknown): void {
  toast('error', problemOf(error).message);
}

export function dismissToast(message: string): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other.message !== message) }));
}
