import { groupBy } from '../../../server/collections.js';
import { InvalidInput } from '../../../server/index.js';
import type { DataFile, Entry, Info, Named } from './files/model.js';
import type { UnmappedLog } from './unmapped.js';

const inOrder = (one: string, other: string) => Number(one > other) - Number(one < other);

/** The files of one game, each once, in an order that does not depend on how they came. */
function filesOfGame(given: readonly DataFile[], log: UnmappedLog): [DataFile, ...DataFile[]] {
  const sorted = given.toSorted(
    (one, other) =>
      inOrder(one.id, other.id) || other.revision - one.revision || inOrder(one.path, other.path),
  );
  const files = [...groupBy(sorted, ({ id }) => id).values()].flatMap(([newest, ...copies]) => {
    for (const { path, revision } of copies) {
      const reason = `revision ${revision} of what ${newest?.path} has at ${newest?.revision}`;
      log.add('otherFile', `${path}: ${reason}`);
    }
    return newest ?? [];
  });
  const [system, second] = files.filter(({ kind }) => kind === 'system');
  if (!system) {
    throw InvalidInput.at(
      files[0]?.path ?? '',
      'A catalogue cannot be read without its game system. Import the whole folder, with the .gst file.',
    );
  }
  if (second) {
    throw InvalidInput.at(
      second.path,
      `This is a second game system, beside ${system.path}. Import one game at a time.`,
    );
  }
  const others = files.filter((file) => {
    const belongs = file.systemId === system.id;
    if (!belongs) log.add('otherFile', `${file.path}: a catalogue of another game system`);
    return belongs && file !== system;
  });
  if (!others.some(({ kind }) => kind === 'catalogue')) {
    throw InvalidInput.at(
      system.path,
      'There is no catalogue of this game to hire from. Import the whole folder, with the .cat files.',
    );
  }
  return [system, ...others];
}

interface Location {
  file: DataFile;
  parent?: Entry | Info;
}

/** What one file defines, by id. */
interface Definitions {
  entries: Map<string, Entry>;
  info: Map<string, Info>;
}

/** A game system with its catalogues. Ids are unique only within a file, so each lookup has one. */
export class Game {
  readonly system: DataFile;
  readonly files: readonly DataFile[];
  readonly houses: readonly DataFile[];
  /** Every entry, group and link. */
  readonly entries: Entry[] = [];
  readonly #locations = new Map<Entry | Info, Location>();
  readonly #definitions = new Map<DataFile, Definitions>();
  readonly #scopes = new Map<DataFile, DataFile[]>();
  readonly #names = new Map<string, string>();

  constructor(given: readonly DataFile[], log: UnmappedLog) {
    const files = filesOfGame(given, log);
    [this.system] = files;
    this.files = files;
    this.houses = files.filter(({ kind }) => kind === 'catalogue');
    for (const file of files) {
      this.#index(file);
      this.#scopes.set(file, [...this.#linkedFrom(file).add(this.system)]);
      for (const { id, name } of file.links) {
        if (!files.some((other) => other.id === id))
          log.add('missingFile', `${file.path}: ${name}`);
      }
    }
  }

  #index(file: DataFile): void {
    const definitions: Definitions = { entries: new Map(), info: new Map() };
    const name = ({ id, name }: Named) => this.#names.has(id) || this.#names.set(id, name);
    const addInfo = (info: Info, parent?: Entry | Info) => {
      this.#locations.set(info, { file, parent });
      if (info.type !== 'link' && !definitions.info.has(info.id)) {
        definitions.info.set(info.id, info);
      }
      for (const child of info.children) addInfo(child, info);
    };
    const addEntry = (entry: Entry, parent?: Entry) => {
      this.#locations.set(entry, { file, parent });
      this.entries.push(entry);
      name(entry);
      if (entry.type !== 'link' && !(parent && definitions.entries.has(entry.id))) {
        definitions.entries.set(entry.id, entry);
      }
      for (const info of entry.info) addInfo(info, entry);
      for (const child of entry.children) addEntry(child, entry);
    };
    for (const info of file.info) addInfo(info);
    for (const entry of [...file.roots, ...file.shared]) addEntry(entry);
    const { costTypes, profileTypes, publications, categories, forces } = file;
    [[file], costTypes, profileTypes, publications, categories, forces].flat().forEach(name);
    this.#definitions.set(file, definitions);
  }

  /** A file and all that it links to, nearest first. */
  #linkedFrom(file: DataFile, onlyRoots = false): Set<DataFile> {
    const found = new Set([file]);
    for (const { links } of found) {
      for (const { id, importsRoots } of links) {
        const target = this.files.find((other) => other.id === id);
        if (target && (importsRoots || !onlyRoots)) found.add(target);
      }
    }
    return found;
  }

  /** The files whose entries a file can refer to. */
  scopeOf(file: DataFile): readonly DataFile[] {
    return this.#scopes.get(file) ?? [];
  }

  /** What a force of this house can add: its own entries, those it imports, and the system's. */
  rootsOf(house: DataFile): Entry[] {
    return [...this.#linkedFrom(house, true), this.system].flatMap((file) =>
      file.roots.filter(({ exported }) => exported || file === house),
    );
  }

  /** A link in a library may also lead to something of the house that uses the library. */
  #find<Found>(
    link: Entry | Info,
    house: DataFile,
    table: (of: Definitions) => Map<string, Found>,
  ) {
    for (const from of [this.fileOf(link), house]) {
      for (const file of this.scopeOf(from)) {
        const definitions = this.#definitions.get(file);
        const found = definitions && table(definitions).get(link.targetId ?? '');
        if (found) return found;
      }
    }
    return undefined;
  }

  entryFor(link: Entry, house: DataFile): Entry | undefined {
    return this.#find(link, house, ({ entries }) => entries);
  }

  infoFor(link: Info, house: DataFile): Info | undefined {
    return this.#find(link, house, ({ info }) => info);
  }

  idsIn(file: DataFile): string[] {
    const { entries, info } = this.#definitions.get(file) ?? {};
    return [...(entries?.keys() ?? []), ...(info?.keys() ?? [])];
  }

  fileOf(thing: Entry | Info): DataFile {
    return this.#locations.get(thing)?.file ?? this.system;
  }

  parentOf(thing: Entry | Info): Entry | Info | undefined {
    return this.#locations.get(thing)?.parent;
  }

  nameOf(id: string): string | undefined {
    return this.#names.get(id);
  }

  /** Where a data editor shows it: `Wardens.cat: Scout › Weapons › Sling`. */
  placeOf(thing: Entry | Info): string {
    const names = [];
    for (let at: Entry | Info | undefined = thing; at; at = this.parentOf(at)) {
      // A link's own name may be stale, or the editor's placeholder.
      names.unshift((this.nameOf(at.targetId ?? '') ?? at.name) || at.id);
    }
    return `${this.fileOf(thing).path}: ${names.join(' › ')}`;
  }
}
