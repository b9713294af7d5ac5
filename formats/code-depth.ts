import type { ParserOptions } from 'prettier';
import { parsers } from 'prettier/plugins/babel';

function isDeeper(tree: unknown, levels: number): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  const left = 'type' in tree ? levels - 1 : levels;
  return left < 0 || Object.values(tree).some((child) => isDeeper(child, left));
}

/**
 * Whether code is nested more than so many levels. The bundler's parser is native, and ends the process if its stack is
 * full, so this asks one in JavaScript, whose full stack is only an error.
 */
export function isNestedBeyond(source: string, levels: number): boolean {
  try {
    return isDeeper(parsers['babel-ts'].parse(source, { filepath: 'Scene.tsx' } as ParserOptions), levels);
  } catch (error) {
    return error instanceof RangeError;
  }
}
