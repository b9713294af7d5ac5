export { useKitTime } from './use-kit-time.ts';
