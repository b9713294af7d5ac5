import { create } from 'zustand';

const KEY = 'scenewright-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create(() => ({ isDark: systemIsDark.matches }));

/** Follows the system, unless the user has switched to the other theme. */
export function startTheme(): void {
  apply(withStorage((storage) => storage.getItem(KEY)));
  systemIsDark.addEventListener('change', () => apply(document.documentElement.dataset.theme));
}

/** Switching to the theme that the system has goes back to following the system. */
export function switchTheme(): void {
  const isDark = !useTheme.getState().isDark;
  const choice = isDark === systemIsDark.matches ? '' : isDark ? 'dark' : 'light';
  withStorage((storage) => storage.setItem(KEY, choice));
  apply(choice);
}

function apply(choice: string | null | undefined): void {
  document.documentElement.dataset.theme = choice ?? '';
  useTheme.setState({ isDark: choice ? choice === 'dark' : systemIsDark.matches });
}

/** A browser that blocks site data throws here, and the choice then lasts as long as the page. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
