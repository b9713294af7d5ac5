/** Whether this scene's window plays in real time for a viewer, and not for a recording. */
export const isLive = (): boolean => document.documentElement.hasAttribute('data-live');

/** Whether it plays in a viewer's own browser and inside another page: live, or for an export there. */
export const isEmbedded = (): boolean => document.documentElement.matches('[data-live], [data-export]');
