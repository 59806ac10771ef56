import { libraryNames } from './library-names.js';
import { isForeign, isOptional, isReadonly, ts } from '../../support/typescript.js';

const { ObjectFlags, SignatureKind, SymbolFlags, TypeFlags } = ts;

/** A longer type is declared once, under a name, however often it occurs. */
const LONGEST_INLINE = 110;

const angled = (texts) => (texts.length > 0 ? `<${texts.join(', ')}>` : '');
/** The `T` keeps a parameter from hiding a declaration of the same name. */
const parameterName = ({ symbol }) => `T${symbol.name}`;
const isMappedKey = ({ symbol }) => ts.isMappedTypeNode(symbol?.declarations?.[0]?.parent ?? {});
const capitalised = (word) => word.replace(/\W/g, '').replace(/^./, (first) => first.toUpperCase());

/**
 * Prints types as the compiler resolves them. What a type was picked or inferred from is left
 * behind, so the text holds what a user can reach and nothing else.
 */
export class TypePrinter {
  #checker;
  #libraries;
  #exportedAs;
  #names = new Map();
  #declarations = new Map();
  #printing = new Set();
  /** Counts mentions of type parameters: a text that has one cannot be moved out of its place. */
  #parametersMentioned = 0;

  /** `exportedAs` maps types to the names under which the entry points export them. */
  constructor(program, exportedAs) {
    this.#exportedAs = exportedAs;
    this.#checker = program.getTypeChecker();
    this.#libraries = libraryNames(program);
  }

  /** The imports and declarations that the texts printed so far refer to. */
  preamble() {
    const names = [...this.#declarations.keys()].sort();
    return [...this.#libraries.imports(), '', ...names.map((name) => this.#declarations.get(name))];
  }

  /** `hint` names the type, if it needs a name and has none. */
  print(type, hint) {
    const checker = this.#checker;
    if (type.isTypeParameter() && !isMappedKey(type)) {
      this.#parametersMentioned += 1;
      return type.isThisType ? 'this' : parameterName(type);
    }
    if (type.flags & TypeFlags.Instantiable) return this.#deferred(type, hint);
    if (!(type.flags & TypeFlags.StructuredType) || type.flags & TypeFlags.Boolean) {
      return checker.typeToString(type);
    }
    const reference = this.#reference(type, hint);
    if (reference) return reference;
    if (this.#names.has(type)) return this.#names.get(type);

    const alias = !isForeign(type.aliasSymbol) && type.aliasSymbol?.name;
    const wanted = this.#exportedAs.get(type) ?? (!type.aliasTypeArguments && alias);
    if (wanted) {
      return this.#declare(type, wanted, (name) => `type ${name} = ${this.#body(type, name)};`);
    }
    if (this.#printing.has(type)) return 'unknown';
    const before = this.#parametersMentioned;
    this.#printing.add(type);
    const text = this.#body(type, hint);
    this.#printing.delete(type);
    if (text.length <= LONGEST_INLINE || this.#parametersMentioned > before) return text;
    return this.#declare(text, alias || capitalised(hint), (name) => `type ${name} = ${text};`);
  }

  typeParameters(parameters = []) {
    return angled(
      parameters.map((parameter) => {
        const { name } = parameter.symbol;
        const clause = (word, type) => (type ? ` ${word} ${this.print(type, name)}` : '');
        return `${parameterName(parameter)}${clause('extends', parameter.getConstraint())}${clause('=', parameter.getDefault())}`;
      }),
    );
  }

  #declare(key, wanted, write) {
    if (this.#names.has(key)) return this.#names.get(key);
    const isTaken = (name) =>
      this.#declarations.has(name) ||
      this.#checker.resolveName(name, undefined, SymbolFlags.Type, false);
    let name = wanted;
    for (let count = 2; isTaken(name); count += 1) name = `${wanted}_${count}`;
    this.#names.set(key, name);
    this.#declarations.set(name, '');
    const mentioned = this.#parametersMentioned;
    this.#declarations.set(name, write(name));
    this.#parametersMentioned = mentioned;
    return name;
  }

  /** A type that waits for its arguments, such as a conditional one, stands for all it could be. */
  #deferred(type, hint) {
    if (type.flags & TypeFlags.Index) return `keyof (${this.print(type.type, hint)})`;
    if (type.flags & TypeFlags.Substitution) return this.print(type.baseType, hint);
    if (type.objectType?.isTypeParameter() && !isMappedKey(type.indexType)) {
      return `${this.print(type.objectType, hint)}[${this.print(type.indexType, hint)}]`;
    }
    const bound = this.#checker.getBaseConstraintOfType(type);
    if (bound === type) return 'string';
    return bound ? this.print(bound, hint) : 'unknown';
  }

  /** An array, a tuple, an interface, a class, or a type that a library has a name for. */
  #reference(type, hint) {
    const checker = this.#checker;
    const all = (types = []) => types.map((each) => this.print(each, hint));
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const items = all(checker.getTypeArguments(type));
      if (checker.isArrayType(type)) {
        return `${type.symbol.name === 'Array' ? '' : 'readonly '}(${items[0]})[]`;
      }
      const marked = type.target.elementFlags.map((flags, index) => {
        if (flags & ts.ElementFlags.Variable) return `...(${items[index]})[]`;
        return flags & ts.ElementFlags.Optional ? `(${items[index]})?` : items[index];
      });
      return `${type.target.readonly ? 'readonly ' : ''}[${marked.join(', ')}]`;
    }

    const declared = type.objectFlags & ObjectFlags.Reference ? type.target : type;
    if (declared.isClassOrInterface()) {
      const name = isForeign(declared.symbol)
        ? this.#libraries.nameOf(declared.symbol)
        : this.#declare(declared, declared.symbol.name, (own) => this.#interface(declared, own));
      const count = declared.typeParameters?.length;
      const given = count ? checker.getTypeArguments(type).slice(0, count) : [];
      return name ? name + angled(all(given)) : 'unknown';
    }

    // `Pick<Ours, …>` is a library's alias too, but its members are ours to keep.
    const isAllForeign = (part) =>
      part.isUnionOrIntersection()
        ? part.types.every(isAllForeign)
        : !(part.flags & TypeFlags.Object) ||
          (isForeign(part.symbol) && part.getProperties().every(isForeign));
    const isRecord = type.objectFlags & ObjectFlags.Mapped && type.getProperties().length === 0;
    if (isForeign(type.aliasSymbol) && isAllForeign(type) && !isRecord) {
      const name = this.#libraries.nameOf(type.aliasSymbol);
      if (name) return name + angled(all(type.aliasTypeArguments));
    }
    return undefined;
  }

  #interface(type, name) {
    const foreignBases = (base) => {
      if (base.isIntersection()) return base.types.flatMap(foreignBases);
      const declared = base.target ?? base;
      if (!declared.isClassOrInterface()) return [];
      if (isForeign(declared.symbol) && this.#libraries.nameOf(declared.symbol))
        return [this.print(base, name)];
      return this.#checker.getBaseTypes(declared).flatMap(foreignBases);
    };
    const bases = foreignBases(type);
    const heritage = bases.length > 0 ? ` extends ${bases.join(', ')}` : '';
    const members = this.#members(type, name).join('; ');
    return `interface ${name}${this.typeParameters(type.typeParameters)}${heritage} { ${members} }`;
  }

  #body(type, hint) {
    const joined = (texts, sign) => [...new Set(texts)].map((text) => `(${text})`).join(sign);
    if (type.isUnion()) {
      // `origin` is the union as it was written, with its parts' names.
      const parts = (type.origin?.types ?? type.types).map((part) => this.print(part, hint));
      if (type.origin?.isIntersection()) return joined(parts, ' & ');
      const isBoolean = (text) =>
        parts.includes('true') && parts.includes('false') && /^(true|false)$/.test(text);
      return joined(parts.map((text) => (isBoolean(text) ? 'boolean' : text)).sort(), ' | ');
    }
    const isPlain = (part) =>
      part.flags & TypeFlags.Object && !isForeign(part.target?.symbol ?? part.aliasSymbol);
    if (type.isIntersection() && !type.types.every(isPlain)) {
      const parts = type.types.map((part) => this.print(part, hint));
      return (
        joined(
          parts.filter((text) => text !== '{  }'),
          ' & ',
        ) || '{}'
      );
    }
    const members = this.#members(type, hint);
    const values = members.length === 0 && this.#mappedValues(type);
    if (values) return `{ [key: string]: ${this.print(values, hint)} }`;
    const [call] = type.getCallSignatures();
    if (call && members.length === 1) return this.#signature(call, hint, ' =>');
    return `{ ${members.join('; ')} }`;
  }

  /** What a mapped type holds, where its keys wait for a type argument. */
  #mappedValues(type) {
    if (type.aliasSymbol?.name === 'Record') return type.aliasTypeArguments[1];
    const isAsWritten = type.objectFlags & ObjectFlags.Mapped && !type.mapper;
    return isAsWritten && this.#checker.getTypeFromTypeNode(type.declaration.type);
  }

  #members(type, hint) {
    const checker = this.#checker;
    const signatures = (kind) =>
      checker.getSignaturesOfType(type, kind).map((each) => this.#signature(each, hint, ':'));
    const isPublic = (member) =>
      !/^(#|prototype$)/.test(member.name) &&
      !(
        ts.getDeclarationModifierFlagsFromSymbol(member) &
        ts.ModifierFlags.NonPublicAccessibilityModifier
      );
    return [
      ...signatures(SignatureKind.Call),
      ...signatures(SignatureKind.Construct).map((text) => `new ${text}`),
      ...checker
        .getIndexInfosOfType(type)
        .map(
          (index) => `[key: ${this.print(index.keyType, hint)}]: ${this.print(index.type, hint)}`,
        ),
      ...checker
        .getPropertiesOfType(type)
        .filter((member) => isPublic(member) && !isForeign(member))
        .map((member) => this.#member(member)),
    ];
  }

  #member(member) {
    const wellKnown = /^__@(\w+)@/.exec(member.name)?.[1];
    const name = wellKnown ? `[Symbol.${wellKnown}]` : JSON.stringify(member.name);
    const text = this.#typeOfSlot(member, isOptional(member));
    return `${isReadonly(member) ? 'readonly ' : ''}${name}${isOptional(member) ? '?' : ''}: ${text}`;
  }

  /** The `?` of an optional member or parameter already says `| undefined`. */
  #typeOfSlot(symbol, optional, hint = symbol.name) {
    const type = this.#checker.getTypeOfSymbol(symbol);
    const isNullable = type.isUnion() && type.types.some(({ flags }) => flags & TypeFlags.Null);
    const strip = optional && type.isUnion() && !isNullable;
    const parts = strip && type.types.filter(({ flags }) => !(flags & TypeFlags.Undefined));
    const stripped = parts?.length === 1 ? parts[0] : strip && type.getNonNullableType();
    return this.print(stripped || type, hint);
  }

  #signature(signature, hint, arrow) {
    const parameters = signature.parameters.map((parameter, index) => {
      const node = parameter.valueDeclaration;
      const isRest = Boolean(node?.dotDotDotToken);
      const optional = !isRest && index >= signature.minArgumentCount;
      const name = parameter.name.replace(/^__\d+$/, `argument${index + 1}`);
      const text = this.#typeOfSlot(parameter, optional, name);
      return `${isRest ? '...' : ''}${name}${optional ? '?' : ''}: ${text}`;
    });
    const result = this.print(signature.getReturnType(), `${hint}Result`);
    return `${this.typeParameters(signature.typeParameters)}(${parameters.join(', ')})${arrow} ${result}`;
  }
}
