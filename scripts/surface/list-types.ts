import { join } from 'node:path';
import { API, type Checker, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { packageRoot } from '../../capture/package-root.ts';
import { listFields, type Shape } from './list-fields.ts';
import { listProps } from './list-props.ts';

const LIBRARY = join(packageRoot, 'index.ts');
const COMPONENTS = ['runtime/index.ts', 'runtime/player/index.ts'].map((file) => join(packageRoot, file));
const RESULTS = join(packageRoot, 'scripts/surface/json-results.ts');
/** Its fields are listed with the service's, from its schema. */
const LISTED_ELSEWHERE = 'WebhookPayload';

/** Reads types as JSON schemas. A type that has a public name is only referred to. */
class ShapeReader {
  constructor(
    private readonly checker: Checker,
    private readonly named: Map<string, Type>,
  ) {}

  shapeOf(type: Type): Shape {
    const [$ref] = [...this.named].find(([, { id }]) => id === type.id) ?? [];
    return $ref ? { $ref } : this.spellOut(type);
  }

  spellOut(type: Type): Shape {
    const { checker } = this;
    if (type.isErrorType()) throw new Error('A public type is broken. Run: npm run typecheck');
    if (type.flags & (TypeFlags.Undefined | TypeFlags.Never)) return { anyOf: [] };
    // A later release may raise `formatVersion`.
    if (type.isNumberLiteralType()) return { type: 'number' };
    if (type.isStringLiteralType() || type.isBooleanLiteralType()) return { const: type.value };
    if (type.isIntersectionType()) return { allOf: type.getTypes().map((part) => this.shapeOf(part)) };
    if (type.isUnionType()) {
      const others = type.getTypes().filter((variant) => !variant.isBooleanLiteralType());
      const isBoolean = type.getTypes().length - others.length === 2;
      const anyOf = (isBoolean ? others : type.getTypes()).map((variant) => this.shapeOf(variant));
      return { anyOf: isBoolean ? [...anyOf, { type: 'boolean' }] : anyOf };
    }
    if (!type.isObjectType()) return { $ref: checker.typeToString(type) };
    if (type.getCallSignatures().length > 0) return { $ref: 'function' };
    if (type.getSymbol()?.name === 'AbortSignal') return { $ref: 'AbortSignal' };
    if (type.isTypeReference() && checker.isArrayType(type))
      return { type: 'array', items: checker.getTypeArguments(type).map((item) => this.shapeOf(item)) };
    const fields = type.getProperties();
    const anyField = type.getStringIndexType();
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map((field) => [field.name, this.shapeOf(checker.getTypeOfSymbol(field))])),
      required: fields.filter(({ flags }) => !(flags & SymbolFlags.Optional)).map(({ name }) => name),
      additionalProperties: anyField && this.shapeOf(anyField),
    };
  }
}

function exportedTypes(checker: Checker, file: string): Map<string, Type> {
  const module = checker.getSymbolOfSourceFile(file);
  const symbols = (module ? checker.getExportsOfModule(module) : [])
    .map((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .filter(({ flags, name }) => flags & SymbolFlags.Type && name !== LISTED_ELSEWHERE);
  return new Map(symbols.map((symbol) => [symbol.name, checker.getDeclaredTypeOfSymbol(symbol)]));
}

/** The fields of the library's types and of what each command prints with `--json`, and the components' props. */
export function listTypes(): string[] {
  const api = new API({ cwd: packageRoot });
  try {
    const { options } = api.parseConfigFile(join(packageRoot, 'scripts/tsconfig.json'));
    const [project] = api
      .createSnapshot({ createPrograms: [{ rootFiles: [LIBRARY, RESULTS, ...COMPONENTS], compilerOptions: options }] })
      .getProjects();
    if (!project) throw new Error('TypeScript opened no program.');
    const { checker } = project;
    const named = exportedTypes(checker, LIBRARY);
    const reader = new ShapeReader(checker, named);
    const results = exportedTypes(checker, RESULTS).get('JsonResults')?.getProperties() ?? [];
    return [
      ...[...named].flatMap(([name, type]) => listFields(reader.spellOut(type), `type ${name}`)),
      ...COMPONENTS.flatMap((file) => listProps(checker, file)),
      ...results.flatMap((command) =>
        listFields(reader.shapeOf(checker.getTypeOfSymbol(command)), `json ${command.name} result`),
      ),
    ];
  } finally {
    api.close();
  }
}
