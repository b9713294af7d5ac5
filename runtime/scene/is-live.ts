/** Whether this scene's window plays in real time for a viewer, and not for a recording. */
export const isLive = (): boolean => document.documentElement.hasAttribute('data-live');
