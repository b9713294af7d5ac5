import { readFileSync } from 'node:fs';
import type { Host } from './host.ts';

/** A group of systems that install software with the same command and package names. */
export type Family = 'debian' | 'ubuntu' | 'fedora' | 'arch' | 'suse' | 'alpine' | 'macos' | 'windows' | 'unknown';

/** What an install command depends on. */
export interface System {
  family: Family;
  isRoot: boolean;
}

const LINUX_FAMILIES = new Map<string, Family>([
  ['ubuntu', 'ubuntu'],
  ['debian', 'debian'],
  ['fedora', 'fedora'],
  ['rhel', 'fedora'],
  ['arch', 'arch'],
  ['suse', 'suse'],
  ['opensuse', 'suse'],
  ['alpine', 'alpine'],
]);

/** The family of a platform; on Linux, read from the text of /etc/os-release. */
export function familyOf(platform: NodeJS.Platform, osRelease: string): Family {
  if (platform === 'darwin') return 'macos';
  if (platform === 'win32') return 'windows';
  const field = (name: string) => osRelease.match(new RegExp(`^${name}=["']?([^"'\\n]*)`, 'm'))?.[1] ?? '';
  const ids = `${field('ID')} ${field('ID_LIKE')}`.split(' ');
  return ids.map((id) => LINUX_FAMILIES.get(id)).find(Boolean) ?? 'unknown';
}

/** The system that this process runs on. */
export function thisSystem(host: Host): System {
  let osRelease = '';
  try {
    osRelease = readFileSync('/etc/os-release', 'utf8');
  } catch {
    // Only Linux has the file.
  }
  return { family: familyOf(host.platform, osRelease), isRoot: process.getuid?.() === 0 };
}

/** The command that installs packages on a Linux distribution. */
export function installCommand({ family, isRoot }: System, packages: string[]): string | undefined {
  const sudo = isRoot ? '' : 'sudo ';
  const apt = `apt-get update && ${sudo}apt-get install -y`;
  const commands: Partial<Record<Family, string>> = {
    debian: apt,
    ubuntu: apt,
    fedora: 'dnf install -y',
    arch: 'pacman -S --needed',
    suse: 'zypper install -y',
    alpine: 'apk add',
  };
  return commands[family] && `${sudo}${commands[family]} ${packages.join(' ')}`;
}

/** A sentence that says how to install a tool on this system, ending in the command where there is one. */
export function installAdvice(tool: 'browser' | 'ffmpeg', system: System): string {
  const command = tool === 'browser' ? browserCommand(system) : ffmpegCommand(system);
  if (command) return `Install one with:\n  ${command}`;
  return 'Install a full build, with libx264 and AAC, from https://ffmpeg.org/download.html.';
}

function browserCommand(system: System): string {
  const { family } = system;
  const download = 'npx @puppeteer/browsers install chrome-headless-shell@stable --path ~/.cache/puppeteer';
  if (family === 'macos') return 'brew install --cask google-chrome';
  if (family === 'windows') return 'winget install Google.Chrome';
  // Ubuntu packages Chromium only as a snap.
  if (family === 'ubuntu') return download;
  const names: Partial<Record<Family, string>> = { debian: 'chromium-headless-shell', fedora: 'chromium-headless' };
  return installCommand(system, [names[family] ?? 'chromium']) ?? download;
}

function ffmpegCommand(system: System): string | undefined {
  if (system.family === 'macos') return 'brew install ffmpeg';
  if (system.family === 'windows') return 'winget install Gyan.FFmpeg';
  // These distributions build their own ffmpeg without libx264.
  if (system.family === 'fedora' || system.family === 'suse') return undefined;
  return installCommand(system, ['ffmpeg']);
}
