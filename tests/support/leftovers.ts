/** What the test file that is running has left to close or remove. */
export const leftovers: (() => unknown)[] = [];
