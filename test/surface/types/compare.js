import { GIVEN, opposite, TAKEN } from '../direction.js';
import { exportsOf, inRoot, isForeign, isOptional, isReadonly } from '../../support/typescript.js';
import { programOf, ts, typeParametersOf } from '../../support/typescript.js';

const { SignatureKind, SymbolFlags, TypeFlags } = ts;

/**
 * Recorded types that a plugin passes to us but never makes: it passes back what it was given.
 * They may gain members, which any other argument may do only if the members are optional.
 */
const MADE_ONLY_BY_US = new Set([
  ...['Database', 'Hook', 'Kernel', 'Machine', 'Subscription', 'Work'],
  ...['FighterLine', 'Line', 'PriceBook', 'PricedRoster', 'Rulebook', 'Table'],
  ...['Quote', 'RosterTree'],
  ...['ApiError', 'Load', 'Move', 'Submission', 'Transition'],
]);

/** Exported types that a user writes, though no exported function takes them. */
const WRITTEN_BY_USERS = new Set(['Configuration$']);

const NOTHING = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const ANYTHING = TypeFlags.Any | TypeFlags.Unknown;
const KINDS = [
  TypeFlags.StringLike,
  TypeFlags.NumberLike,
  TypeFlags.BooleanLike,
  TypeFlags.Null,
  TypeFlags.Undefined | TypeFlags.Void,
  TypeFlags.Object | TypeFlags.Intersection,
  TypeFlags.Instantiable,
];

const partsOf = (type) => (type.isUnion() ? type.types : [type]);
const fewest = (attempts) => attempts.toSorted((one, other) => one.length - other.length)[0];
const required = (parameters = []) => parameters.filter((each) => !each.getDefault()).length;

/**
 * Walks two types side by side. Assignability alone will not do: it overlooks a lost optional
 * member, and takes a new member of `Work` for a break in every function that is passed one.
 */
class Comparison {
  #checker;
  #results = new Map();
  /** The directions in which each recorded type has been met. */
  directions = new Map();

  constructor(checker) {
    this.#checker = checker;
  }

  /** Sentences about what `now` has lost of `before`. */
  faults(before, now, direction, place) {
    const name = this.#recordedName(before);
    const isModelInstance =
      before.isIntersection() && before.types.some((part) => part.target?.isClass());
    if (MADE_ONLY_BY_US.has(name) || isModelInstance) direction = GIVEN;
    const declared = before.target?.isClassOrInterface() ? before.target : before;
    this.directions.set(declared, (this.directions.get(declared) ?? new Set()).add(direction));
    if (before === now) return [];
    const key = `${before.id} ${now.id} ${direction} ${name || before.flags & TypeFlags.Object ? '' : place}`;
    if (!this.#results.has(key)) {
      // A type that contains itself is taken to be sound until the rest of it says otherwise.
      this.#results.set(key, []);
      this.#results.set(key, [...new Set(this.#compare(before, now, direction, name ?? place))]);
    }
    return this.#results.get(key);
  }

  #recordedName(type) {
    const symbol = type.aliasSymbol ?? type.symbol;
    if (!symbol || isForeign(symbol) || type.isTypeParameter()) return undefined;
    return symbol.name.startsWith('__') ? undefined : symbol.name.replace(/\$$/, '');
  }

  #compare(before, now, direction, place) {
    const checker = this.#checker;
    const isGeneric = (type) => type.flags & TypeFlags.Instantiable;
    const bound = (type) =>
      isGeneric(type) ? (checker.getBaseConstraintOfType(type) ?? checker.getUnknownType()) : type;
    if (bound(before) !== before || bound(now) !== now) {
      // The caller chooses a type argument, wherever it then appears.
      const chosen = isGeneric(before) && isGeneric(now) && !before.isThisType;
      return this.faults(bound(before), bound(now), chosen ? TAKEN : direction, place);
    }
    const receiver = direction === GIVEN ? before : now;
    if (receiver.flags & (ANYTHING | TypeFlags.Void)) return [];
    if (before.isUnion() || now.isUnion()) return this.#unions(before, now, direction, place);

    const changed = () => [`${place} was ${this.#text(before)} and is now ${this.#text(now)}`];
    const isObject = (type) => type.flags & (TypeFlags.Object | TypeFlags.Intersection);
    if (!isObject(before) || !isObject(now)) {
      const isKept = !(now.flags & ANYTHING) && checker.isTypeAssignableTo(before, now);
      return isKept ? [] : changed();
    }

    const [from, to] = direction === GIVEN ? [now, before] : [before, now];
    const isNamedByLibrary = (type) =>
      checker.isTupleType(type) ||
      (isForeign(type.symbol) && (type.target ?? type).isClassOrInterface());
    if (!isNamedByLibrary(before) && !isNamedByLibrary(now)) {
      return this.#objects(before, now, direction, place);
    }
    const isSameGeneric = before.target && before.target === now.target;
    const isLooserList =
      checker.isArrayType(from) && ['ReadonlyArray', 'Iterable'].includes(to.symbol?.name);
    if (!isSameGeneric && !isLooserList) {
      return checker.isTypeAssignableTo(from, to) ? [] : changed();
    }
    const present = checker.getTypeArguments(now);
    return checker
      .getTypeArguments(before)
      .slice(0, isSameGeneric ? before.target.typeParameters?.length : 1)
      .flatMap((argument, index) => this.faults(argument, present[index], direction, place));
  }

  #unions(before, now, direction, place) {
    const isAlike = (one, other) =>
      KINDS.some((kind) => one.flags & kind && other.flags & kind) &&
      this.#checker.isArrayType(one) === this.#checker.isArrayType(other);
    const lost = partsOf(before).flatMap((part) => {
      if (direction === GIVEN && part.flags & NOTHING) return [];
      const attempts = [];
      for (const candidate of partsOf(now)) {
        const faults = this.faults(part, candidate, direction, place);
        if (faults.length === 0) return [];
        if (isAlike(part, candidate) && !part.isLiteral()) attempts.push(faults);
      }
      return fewest(attempts) ?? [`${place} can no longer be ${this.#text(part)}`];
    });
    if (direction === TAKEN) return lost;
    // One more of a kind is an addition. A null, or a number among strings, is a surprise.
    const surprises = partsOf(now).filter(
      (part) => !partsOf(before).some((old) => old === part || isAlike(old, part)),
    );
    return [...lost, ...surprises.map((part) => `${place} may now be ${this.#text(part)}`)];
  }

  #objects(before, now, direction, place) {
    const checker = this.#checker;
    const membersOf = (type) =>
      new Map(checker.getPropertiesOfType(type).map((member) => [member.name, member]));
    const [old, present] = [membersOf(before), membersOf(now)];

    const members = [...old].flatMap(([name, was]) => {
      const [is, at] = [present.get(name), `${place}.${name}`];
      if (!is) return [`${at} is gone`];
      if (direction === TAKEN && isOptional(was) && !isOptional(is))
        return [`${at} is now required`];
      if (direction === GIVEN && !isOptional(was) && isOptional(is))
        return [`${at} may now be missing`];
      if (direction === GIVEN && !isReadonly(was) && isReadonly(is))
        return [`${at} is now read-only`];
      if (isForeign(was) && isForeign(is)) return [];
      return this.faults(checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(is), direction, at);
    });
    const demanded = [...present.values()]
      .filter((member) => direction === TAKEN && !old.has(member.name) && !isOptional(member))
      .map(({ name }) => `${place}.${name} is new and required`);
    const indexes = checker.getIndexInfosOfType(before).flatMap(({ keyType, type }) => {
      const index = checker.getIndexInfosOfType(now).find((each) => each.keyType === keyType);
      const at = `${place}[${this.#text(keyType)}]`;
      return index ? this.faults(type, index.type, direction, at) : [`${at} is gone`];
    });
    const calls = [SignatureKind.Call, SignatureKind.Construct].flatMap((kind) =>
      checker.getSignaturesOfType(before, kind).flatMap((was) => {
        const attempts = checker
          .getSignaturesOfType(now, kind)
          .map((is) => this.#signatures(was, is, direction, place));
        return fewest(attempts) ?? [`${place} can no longer be called`];
      }),
    );
    return [...members, ...demanded, ...indexes, ...calls];
  }

  #signatures(was, is, direction, place) {
    const faults = was.parameters.flatMap(({ name }, index) => {
      const at = `${place}(${name})`;
      if (index >= is.parameters.length && !ts.signatureHasRestParameter(is))
        return [`${at} is gone`];
      const [before, now] = [was, is].map((each) => each.getTypeParameterAtPosition(index));
      return this.faults(before, now, opposite(direction), at);
    });
    if (direction === GIVEN && is.minArgumentCount > was.minArgumentCount) {
      faults.push(`${place} needs more arguments`);
    }
    if (was.typeParameters)
      faults.push(...arityFaults(was.typeParameters, is.typeParameters, place));
    return [
      ...faults,
      ...this.faults(was.getReturnType(), is.getReturnType(), direction, `${place}()`),
    ];
  }

  #text(type) {
    return this.#checker.typeToString(type);
  }
}

function arityFaults(before, now = [], place) {
  const fits = now.length >= before.length && required(now) <= required(before);
  return fits ? [] : [`${place} takes other type arguments`];
}

/** What a program written against the first of two texts from `describeTypes` loses in the second. */
export function compareTypes(recorded, present, options = {}) {
  const files = ['recorded', 'present'].map((name) => inRoot(`test/surface/${name}.d.ts`));
  const program = programOf(files, {
    ...options,
    texts: { [files[0]]: recorded, [files[1]]: present },
  });
  const checker = program.getTypeChecker();
  const comparison = new Comparison(checker);

  const [before, now] = files.map((file) => {
    const source = program.getSourceFile(file);
    requireResolved(program, source);
    const entries = [...exportsOf(checker, checker.getSymbolAtLocation(source))];
    return new Map(
      entries.flatMap(([namespace, module]) =>
        [...exportsOf(checker, module)].map(([name, symbol]) => {
          const entry = namespace.replaceAll('$', '/').replaceAll('_', '-');
          return [`${name.replace(/(.*)\$$/, 'type $1')} of ${entry}`, symbol];
        }),
      ),
    );
  });

  function exportFaults(label) {
    const [was, is] = [before.get(label), now.get(label)];
    if (!is) return [`${label} is gone`];
    const place = was.name.replace(/\$$/, '');
    if (was.flags & SymbolFlags.Value) {
      return comparison.faults(
        checker.getTypeOfSymbol(was),
        checker.getTypeOfSymbol(is),
        GIVEN,
        place,
      );
    }
    const [old, current] = [was, is].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    // A type keeps the directions in which it is used. One that nothing uses is handed out.
    const directions = WRITTEN_BY_USERS.has(was.name)
      ? [TAKEN]
      : (comparison.directions.get(old.target?.isClassOrInterface() ? old.target : old) ?? [GIVEN]);
    return [
      ...arityFaults(typeParametersOf(checker, was), typeParametersOf(checker, is), place),
      ...[...directions].flatMap((direction) => comparison.faults(old, current, direction, place)),
    ];
  }

  const isRoot = (label) =>
    before.get(label).flags & SymbolFlags.Value || WRITTEN_BY_USERS.has(before.get(label).name);
  const labels = [...before.keys()];
  return [...new Set([...labels.filter(isRoot), ...labels].flatMap(exportFaults))];
}

/** A name that does not resolve is taken for `any`, which would pass every comparison. */
function requireResolved(program, source) {
  const checker = program.getTypeChecker();
  (function visit(node) {
    if (ts.isTypeReferenceNode(node) && checker.getTypeAtLocation(node).intrinsicName === 'error') {
      throw new Error(`${node.getText(source)} does not resolve in ${source.fileName}.`);
    }
    ts.forEachChild(node, visit);
  })(source);
}
