import { type Checker, SymbolFlags, type Symbol as TypeSymbol } from 'typescript/sync';

/** Props that come from React's own types, such as a `div`'s, are not ours to promise one by one. */
function isOurs({ declarations }: TypeSymbol): boolean {
  return declarations.length === 0 || declarations.some(({ path }) => !path.includes('/node_modules/'));
}

/** The names of the props of each component that a module exports. */
export function listProps(checker: Checker, file: string): string[] {
  const module = checker.getSymbolOfSourceFile(file);
  const exported = module ? checker.getExportsOfModule(module) : [];
  return exported.flatMap((item) => {
    const symbol = item.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(item) : item;
    if (!(symbol.flags & SymbolFlags.Value && /^[A-Z][a-z]/.test(item.name))) return [];
    const [props] = checker.getTypeOfSymbol(symbol).getCallSignatures()[0]?.getParameters() ?? [];
    if (!props) return [];
    const type = checker.getTypeOfSymbol(props);
    const variants = type.isUnionType() ? type.getTypes() : [type];
    return variants
      .flatMap((variant) => variant.getProperties().filter(isOurs))
      .map(({ name }) => `prop ${item.name} ${name}`);
  });
}
