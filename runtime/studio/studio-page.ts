import type { OverlayCommand, StudioEnvelope } from '../../formats/studio-protocol.ts';
import { startLive } from '../live/start-live.ts';
import { listenForGestures } from './gestures.ts';
import { Overlay } from './overlay.ts';
import { tellStudio } from './tell-studio.ts';

const overlay = new Overlay(startLive());
listenForGestures(overlay);
addEventListener('message', ({ source, data }: MessageEvent<Partial<StudioEnvelope<OverlayCommand>> | null>) => {
  if (source === parent && data?.studio) overlay.obey(data.studio);
});
tellStudio({ type: 'ready' });
