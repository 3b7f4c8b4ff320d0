// Prints what a declaration file exports, a fact on each line, for .ci/compatibility.
import ts from "typescript";

const [entry = "build/src/index.d.ts"] = process.argv.slice(2);
const program = ts.createProgram([entry], {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  strict: true,
});
const checker = program.getTypeChecker();

function print(subject: string, fact: string): void {
  console.log(`${subject}: ${fact}`);
}

/** The plain-object form of a message. Spelt out, it would change with each new field of the .proto. */
function isMessageInit(type: ts.Type): boolean {
  return !type.aliasSymbol && ((type.getProperty("$typeName")?.flags ?? 0) & ts.SymbolFlags.Optional) !== 0;
}

/** A union is sorted, since the compiler's own order depends on what else it has read. */
function spell(type: ts.Type): string {
  if (!type.isUnion() && isMessageInit(type)) {
    return "{ its fields }";
  }
  const isPlainUnion = type.isUnion() && !(type.flags & ts.TypeFlags.Boolean);
  return isPlainUnion && !type.aliasSymbol
    ? type.types.map(spell).sort().join(" | ")
    : checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
}

function isHidden(declaration: ts.Declaration | undefined): boolean {
  if (!declaration) {
    return true;
  }
  const name = ts.getNameOfDeclaration(declaration);
  return (
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0 ||
    (name !== undefined && ts.isPrivateIdentifier(name)) ||
    declaration.getSourceFile().fileName.includes("/node_modules/")
  );
}

/** A fact for each number of arguments, so that a new optional parameter loses none. */
function describeCalls(subject: string, signature: ts.Signature): void {
  const parameters = signature.getDeclaration().parameters;
  const types = parameters.map((each) => (each.dotDotDotToken ? "..." : "") + spell(checker.getTypeAtLocation(each)));
  const required = parameters.filter((each) => !checker.isOptionalParameter(each)).length;
  for (let count = required; count <= types.length; count++) {
    print(subject, `(${types.slice(0, count).join(", ")}) => ${spell(signature.getReturnType())}`);
  }
}

function describeValue(subject: string, symbol: ts.Symbol): void {
  const type = checker.getTypeOfSymbol(symbol);
  if (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Method)) {
    type.getCallSignatures().forEach((signature) => describeCalls(subject, signature));
  } else {
    print(subject, `has type ${spell(type)}`);
  }
}

function membersOf(type: ts.Type): ts.Symbol[] {
  return type.getProperties().filter((member) => !isHidden(member.valueDeclaration));
}

function describeType(subject: string, symbol: ts.Symbol): void {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (!type.isClassOrInterface()) {
    const flags: ts.TypeFormatFlags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
    for (const part of type.isUnion() ? type.types : [type]) {
      print(subject, `includes ${checker.typeToString(part, undefined, flags)}`);
    }
    return;
  }
  checker.getBaseTypes(type).forEach((base) => print(subject, `extends ${spell(base)}`));
  for (const member of membersOf(type)) {
    describeValue(`${subject}.${member.name}`, member);
    if (!type.isClass() && !(member.flags & ts.SymbolFlags.Optional)) {
      print(subject, `requires ${member.name}`);
    }
  }
}

function describeStatics(subject: string, symbol: ts.Symbol): void {
  const statics = checker.getTypeOfSymbol(symbol);
  statics
    .getConstructSignatures()
    .filter((signature) => !isHidden(signature.declaration))
    .forEach((signature) => describeCalls(`new ${subject}`, signature));
  membersOf(statics).forEach((member) => describeValue(`static ${subject}.${member.name}`, member));
}

function describeExport(exported: ts.Symbol): void {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const typeOnly = exported.declarations?.some(ts.isTypeOnlyExportDeclaration) ?? false;
  const isValue = !typeOnly && (symbol.flags & ts.SymbolFlags.Value) !== 0;
  const isType = (symbol.flags & ts.SymbolFlags.Type) !== 0;
  if (isValue) {
    print(exported.name, "is a value");
  }
  if (isType) {
    print(exported.name, "is a type");
  }
  // What the messages hold follows from the .proto files.
  if (symbol.declarations?.some((each) => each.getSourceFile().fileName.endsWith("_pb.d.ts"))) {
    return;
  }
  if (isType) {
    describeType(exported.name, symbol);
  }
  if (isValue) {
    (isType ? describeStatics : describeValue)(exported.name, symbol);
  }
}

const source = program.getSourceFile(entry);
const entryModule = source && checker.getSymbolAtLocation(source);
if (!entryModule) {
  throw new Error(`${entry} is not a module`);
}
checker.getExportsOfModule(entryModule).forEach(describeExport);
