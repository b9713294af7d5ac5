import { countWords, hasWords } from './marked-text.ts';

const ARROW = /-{1,3}>|={1,2}>|–>|—>|[→⟶⇒➔➜]/;

/** The nodes of `A -> B -> C`, or undefined if the line is a sentence that merely holds an arrow. */
export function readChain(line: string): string[] | undefined {
  const nodes = line
    .replace(/\.$/, '')
    .split(ARROW)
    .map((node) => node.trim().replace(/^\[(.*)\]$/, '$1'));
  const maxWords = /[.!?:]$/.test(line) ? (nodes.length > 2 ? 2 : 1) : 5;
  const isName = (node: string) =>
    hasWords(node) && countWords(node) <= maxWords && !/[.!?:;] |[<={]|\b[a-z] [-+*] \w\b/.test(node);
  return nodes.length > 1 && nodes.every(isName) ? nodes : undefined;
}

/** The chains of a fenced block that holds nothing else, such as a simple Mermaid flowchart. */
export function readChains(code: string, language: string | undefined): string[][] | undefined {
  if (language && !/^(text|txt|flow|mermaid)$/.test(language)) return undefined;
  const names = new Map<string, string>();
  const rememberName = (_: string, id: string, name: string) => {
    names.set(id, name);
    return id;
  };
  const lines = code
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !/^(graph|flowchart)\b/.test(line))
    .map((line) =>
      language === 'mermaid'
        ? line.replace(/\|[^|]*\||;$/g, '').replace(/\b(\w+)[[({]{1,2}"?([^\])}"]{1,80})"?[\])}]{1,2}/g, rememberName)
        : line,
    );
  const chains = lines.flatMap((line) => {
    const chain = /\w\(/.test(line) ? undefined : readChain(line);
    return chain ? [chain.map((id) => names.get(id) ?? id)] : [];
  });
  return chains.length > 0 && chains.length === lines.length ? chains : undefined;
}
