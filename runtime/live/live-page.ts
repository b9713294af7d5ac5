import { startLive } from './start-live.ts';

startLive();
