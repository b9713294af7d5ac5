'use client';

export { Player, type PlayerProps } from './player.tsx';
export type { PlayerEvents, PlayerExportOptions, PlayerListener, PlayerMetadata, PlayerRef } from './player-ref.ts';
