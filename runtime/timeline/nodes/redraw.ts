import { createContext } from 'react';

/** Draws the script's picture again, for a node that has just been measured. */
export const RedrawContext = createContext(() => {});
