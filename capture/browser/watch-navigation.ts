import type { CDPSession } from 'puppeteer-core';

/** Tells when a scene sends its own window elsewhere. The stage would wait on that window for ever. */
export async function watchSceneNavigation(session: CDPSession, onNavigation: () => void): Promise<void> {
  let stageId: string | undefined;
  const sceneIds = new Set<string>();
  session.on('Page.frameNavigated', ({ frame }) => {
    if (!frame.parentId) stageId = frame.id;
    else if (frame.parentId === stageId && frame.url === 'about:srcdoc') sceneIds.add(frame.id);
  });
  session.on('Page.frameDetached', ({ frameId }) => sceneIds.delete(frameId));
  session.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
    if (sceneIds.has(frameId) && disposition === 'currentTab') onNavigation();
  });
  await session.send('Page.enable');
}
