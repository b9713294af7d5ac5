import type { Plugin } from 'vite';
import { compile } from 'watr';

/** Lets a module import a file of WebAssembly text, as its compiled bytes. */
export const wat: Plugin = {
  name: 'wat',
  transform: (text, id) =>
    id.endsWith('.wat')
      ? { code: `export default new Uint8Array([${compile(text).join()}]);`, moduleType: 'js' }
      : undefined,
};
