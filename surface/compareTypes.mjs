// Tells what code that was written against the released declarations can no longer do.
//
// Plain assignability cannot: private members make classes nominal, any new member of a class
// fails where the class is a parameter, and methods' parameters are compared loosely. So this walks
// the two side by side, by structure and not by name, and asks the compiler at the leaves.
import ts from 'typescript'

/** Weft makes values of the type, and callers read them. */
const OUT = 'out'
/** Callers make values of the type, and Weft must accept them. */
const IN = 'in'
const opposite = (flow) => (flow === OUT ? IN : OUT)

const { SignatureKind, SymbolFlags, TypeFlags, ModifierFlags } = ts
const NAMED = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias
const OPTIONS = {
  strict: true,
  skipDefaultLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ES2023,
}

const modifiersOf = ({ valueDeclaration }) =>
  valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0
const isOptional = (member) => Boolean(member.flags & SymbolFlags.Optional)
const isClass = (type) =>
  Boolean(type.symbol?.flags & SymbolFlags.Class) ||
  (type.isIntersection() ? type.types : (type.getBaseTypes() ?? [])).some(isClass)
const isLiteral = (type) => type.isStringLiteral() || type.isNumberLiteral()
const variantsOf = (type) => (type.isUnion() ? type.types : [type])
const isStructured = (type) => Boolean(type.flags & (TypeFlags.Object | TypeFlags.Intersection))

function isWritable(member) {
  // A member of a mapped type, such as `Readonly<T>`, has no modifier of its own.
  if (ts.getCheckFlags(member) & ts.CheckFlags.Readonly) return false
  if (member.flags & SymbolFlags.Accessor) return Boolean(member.flags & SymbolFlags.SetAccessor)
  return !(modifiersOf(member) & ModifierFlags.Readonly)
}

class Comparison {
  /** Pairs that are being compared or have been, so that cycles end and a fault is told once. */
  compared = new Set()
  reached = new Set()

  constructor(program) {
    this.program = program
    this.checker = program.getTypeChecker()
  }

  isBuiltIn(symbol) {
    const file = symbol?.declarations?.[0]?.getSourceFile()
    return Boolean(file && this.program.isSourceFileDefaultLibrary(file))
  }

  /** Returns the faults, each as `path: what happened`. */
  types(released, current, flow, path) {
    const { checker } = this
    this.reached.add(released)
    ;[released, current] = [released, current].map((type) =>
      type.flags & TypeFlags.Instantiable && !(type.flags & TypeFlags.StringLike)
        ? (checker.getBaseConstraintOfType(type) ?? checker.getUnknownType())
        : type,
    )
    if (released === current) return []
    const [given, taken] = flow === OUT ? [current, released] : [released, current]
    if (taken.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void)) return []
    const changed = () => [
      `${path}: was ${checker.typeToString(released)}, is ${checker.typeToString(current)}`,
    ]
    if (released.isUnion() || current.isUnion())
      return this.unions(released, current, flow, path, changed)
    if (!isStructured(released) || !isStructured(current))
      return checker.isTypeAssignableTo(given, taken) ? [] : changed()
    if (checker.isTupleType(released) || this.isBuiltInObject(released))
      return this.builtIns(released, current, flow, path, changed)
    return this.objects(released, current, flow, path)
  }

  isBuiltInObject(type) {
    return !(type.objectFlags & ts.ObjectFlags.Mapped) && this.isBuiltIn(type.symbol)
  }

  /** An array, a promise or a map is as good as what it holds. */
  builtIns(released, current, flow, path, changed) {
    const { checker } = this
    const [given, taken] = flow === OUT ? [current, released] : [released, current]
    const [before, after] = [released, current].map((type) =>
      type.target ? checker.getTypeArguments(type) : [],
    )
    const isSameKind = checker.isTupleType(released)
      ? checker.isTupleType(current) &&
        before.length === after.length &&
        (taken.target.readonly || !given.target.readonly)
      : released.symbol === current.symbol ||
        (checker.isArrayType(given) && ['ReadonlyArray', 'Iterable'].includes(taken.symbol?.name))
    if (!isSameKind) return checker.isTypeAssignableTo(given, taken) ? [] : changed()
    return before
      .slice(0, after.length)
      .flatMap((type, index) => this.types(type, after[index], flow, path))
  }

  /** A list of names or numbers may grow whichever way it flows, and may not shrink. */
  unions(released, current, flow, path, changed) {
    const [before, after] = [variantsOf(released), variantsOf(current)]
    const isKept = (literal) => this.checker.isTypeAssignableTo(literal, current)
    if (!before.filter(isLiteral).every(isKept)) return changed()
    const mayGrow = (variant) => flow === OUT && isLiteral(variant) && before.some(isLiteral)
    const [given, taken] = flow === OUT ? [after, before] : [before, after]
    return given.flatMap((variant) => {
      if (taken.includes(variant) || mayGrow(variant)) return []
      const compare = (other) =>
        flow === OUT
          ? this.types(other, variant, flow, path)
          : this.types(variant, other, flow, path)
      const alike = taken.filter((other) => isStructured(other) === isStructured(variant))
      const namesake = alike.find(
        ({ symbol }) => isClass(variant) && symbol && symbol.name === variant.symbol?.name,
      )
      if (namesake) return compare(namesake)
      if (alike.length === 1 && isStructured(variant)) return compare(alike[0])
      return taken.some((other) => this.attempt(() => compare(other))) ? [] : changed()
    })
  }

  /** Whether a comparison finds no fault. If it finds one, its pairs do not count as compared. */
  attempt(compare) {
    const before = new Set(this.compared)
    const fits = compare().length === 0
    if (!fits) this.compared = before
    return fits
  }

  objects(released, current, flow, path) {
    const { checker } = this
    // Callers pass on the instances that Weft's own classes make.
    if (isClass(released)) flow = OUT
    const pair = `${released.id} ${current.id} ${flow}`
    if (this.compared.has(pair)) return []
    this.compared.add(pair)
    const symbol = released.aliasSymbol ?? released.symbol
    if (symbol?.flags & NAMED && !this.isBuiltIn(symbol)) path = symbol.name

    const membersOf = (type) =>
      new Map(
        checker
          .getPropertiesOfType(type)
          .filter((member) => !(modifiersOf(member) & ModifierFlags.Private))
          .filter(({ name }) => name !== 'prototype')
          // The name of a symbol key ends in a number that differs between two declarations.
          .map((member) => [member.name.replace(/^__@(\w+)@\d+$/, '[$1]'), member]),
      )
    const [before, after] = [membersOf(released), membersOf(current)]
    const faults = [...before].flatMap(([name, member]) =>
      this.members(member, after.get(name), flow, `${path}.${name}`, isClass(released)),
    )
    for (const [name, member] of flow === IN ? after : []) {
      if (!isOptional(member) && (!before.has(name) || isOptional(before.get(name))))
        faults.push(`${path}.${name}: is now required`)
    }
    for (const { keyType, type } of checker.getIndexInfosOfType(released)) {
      const index = checker.getIndexInfosOfType(current).find((one) => one.keyType === keyType)
      faults.push(
        ...(index ? this.types(type, index.type, flow, `${path}[]`) : [`${path}[]: is gone`]),
      )
    }
    for (const kind of [SignatureKind.Call, SignatureKind.Construct]) {
      const overloads = checker.getSignaturesOfType(current, kind)
      for (const signature of checker.getSignaturesOfType(released, kind)) {
        const compare = (overload) => this.signatures(signature, overload, flow, path)
        if (overloads.length === 1) faults.push(...compare(overloads[0]))
        else if (!overloads.some((overload) => this.attempt(() => compare(overload))))
          faults.push(`${path}: no longer takes ${checker.signatureToString(signature)}`)
      }
    }
    return faults
  }

  members(released, current, flow, path, isOfClass) {
    if (!current) return [`${path}: is gone`]
    if (modifiersOf(current) & ~modifiersOf(released) & ModifierFlags.Protected)
      return [`${path}: is now protected`]
    if (this.isBuiltIn(released) && released.declarations[0] === current.declarations?.[0])
      return []
    if (flow === OUT && isWritable(released) && !isWritable(current))
      return [`${path}: is now read-only`]
    const [before, after] = [released, current].map((one) => this.checker.getTypeOfSymbol(one))
    const isField = isOfClass && isWritable(released) && !(released.flags & SymbolFlags.Method)
    const flows = isField ? [OUT, IN] : [flow]
    return flows.flatMap((each) => this.types(before, after, each, path))
  }

  signatures(released, current, flow, path) {
    const [called, calling] = flow === OUT ? [current, released] : [released, current]
    const faults = []
    const passed = flow === OUT ? calling.minArgumentCount : calling.parameters.length
    const hasRest = ({ declaration }) => Boolean(declaration && ts.hasRestParameter(declaration))
    if (called.minArgumentCount > passed && !(flow === IN && hasRest(calling)))
      faults.push(`${path}(): needs other arguments`)
    const [before, after] = [released, current].map((one) => this.parametersOf(one))
    before.forEach((type, index) => {
      const place = `${path}(argument ${index + 1})`
      const now = after[index] ?? (hasRest(current) ? after.at(-1) : undefined)
      faults.push(...(now ? this.types(type, now, opposite(flow), place) : [`${place}: is gone`]))
    })
    const results = [released, current].map((one) => one.getReturnType())
    return [...faults, ...this.types(...results, flow, `${path}()`)]
  }

  /** With a rest parameter spread, if it is a tuple. */
  parametersOf(signature) {
    const [parameters] = this.checker.getExpandedParameters(signature, true)
    return parameters.map((_, index) => this.checker.getParameterType(signature, index))
  }
}

/**
 * Compares two declaration files. `writtenByCallers` names the exported types that callers make
 * although no exported function takes them.
 */
export function compareTypes(releasedFile, currentFile, writtenByCallers = []) {
  const program = ts.createProgram([releasedFile, currentFile], OPTIONS)
  const comparison = new Comparison(program)
  const { checker } = comparison
  const [before, after] = [releasedFile, currentFile].map(
    (file) =>
      new Map(
        checker
          .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
          .map((symbol) => [
            symbol.name,
            symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
          ]),
      ),
  )
  // A type that cannot be resolved would pass for anything.
  const faults = program
    .getSemanticDiagnostics()
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )
  function compare(names, meaning, typeOf, flow) {
    for (const name of names) {
      const [released, current] = [before.get(name), after.get(name)]
      if (!(released?.flags & meaning)) continue
      if (!(current?.flags & meaning)) faults.push(`${name}: is gone`)
      // A type that was met on the way has been compared as it flows there.
      else if (!comparison.reached.has(typeOf(released)))
        faults.push(...comparison.types(typeOf(released), typeOf(current), flow, name))
    }
  }
  compare(before.keys(), SymbolFlags.Value, checker.getTypeOfSymbol, OUT)
  compare(writtenByCallers, SymbolFlags.Type, checker.getDeclaredTypeOfSymbol, IN)
  compare(before.keys(), SymbolFlags.Type, checker.getDeclaredTypeOfSymbol, OUT)
  return [...new Set(faults)]
}
