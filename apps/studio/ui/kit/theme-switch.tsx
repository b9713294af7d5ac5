import { Moon, Sun } from 'lucide-react';
import { switchTheme, useTheme } from '../state/theme.ts';
import { IconButton } from './icon-button.tsx';

export function ThemeSwitch() {
  const { isDark } = useTheme();
  return <IconButton icon={isDark ? Sun : Moon} label={isDark ? 'Light theme' : 'Dark theme'} onClick={switchTheme} />;
}
