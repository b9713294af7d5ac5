const GRACE_MS = 1500;

/**
 * Our pages say that they are ready before they finish loading. A page that doesn't is a host's error page, which is all
 * that can be learnt of it from another origin.
 */
export function whenUnanswered(
  iframe: HTMLIFrameElement,
  link: { on(type: 'ready', listener: () => void): unknown },
  onSilence: () => void,
): void {
  let isReady = false;
  link.on('ready', () => {
    isReady = true;
  });
  const judge = (): void => {
    if (!isReady && iframe.isConnected) onSilence();
  };
  // In two steps, so that a message that waited behind a long task is heard first.
  iframe.addEventListener('load', () => setTimeout(() => setTimeout(judge, GRACE_MS / 2), GRACE_MS / 2), {
    once: true,
  });
}
