import type { Action, ActionResponse, BaseResource, ComponentLoader, FeatureType } from 'adminjs';
import type { Locale, PropertyOptions, ResourceOptions } from 'adminjs';
import type { Model, ModelStatic } from 'sequelize';
import type { Actor, Role } from '../server/index.js';
import type { ActionType, Choice, Place, PropertyType, RecordView, Sort } from './views.js';

declare module '../server/plugin.js' {
  interface Plugin {
    /** Its part of the back office. Import it in here, so that only a web server loads AdminJS. */
    admin?(): Promise<AdminPart>;
  }
}

/** What one plugin brings to the back office. Every `roles` means "these, and admins". */
export interface AdminPart {
  resources?: readonly (AdminResource | AdminJsResource)[];
  extensions?: readonly ResourceExtension[];
  pages?: readonly AdminPage[];
  slots?: readonly SlotFill[];
  /** Set on `document.body.dataset` before any screen loads. It is the same for every user. */
  dataset?: Readonly<Record<string, string>>;
  /** Holds the components that its AdminJS actions, properties and features name. */
  componentLoader?: ComponentLoader;
  /** English words for AdminJS's labels and messages, and for `useTranslation`. */
  locale?: Pick<Locale, 'translations'>;
}

/** An action as AdminJS documents it. Without `roles` it is for admins; `isAccessible` only narrows. */
export interface AdminJsAction extends Partial<Action<ActionResponse>> {
  roles?: readonly Role[];
  label?: string;
}

export interface AdminJsOptions extends Omit<ResourceOptions, 'actions'> {
  actions?: Record<string, AdminJsAction> | ResourceOptions['actions'];
}

/** What AdminJS would be given for a resource. Hooks add up; anything else replaces. */
export interface AdminJsSettings {
  options?: AdminJsOptions;
  features?: readonly FeatureType[];
}

/** A resource as AdminJS documents it. A property that is visible nowhere is never sent. */
export interface AdminJsResource extends AdminJsSettings {
  resource: ModelStatic<Model> | BaseResource;
  /** Who may read it, and who may create, edit and delete. Both default to admins only. */
  roles?: readonly Role[];
  editors?: readonly Role[];
}

/** A React component, by where it is exported: the server bundles it and never runs it. */
export interface Screen {
  module: URL;
  name: string;
  /** Plain data, given to the component besides the props of its place. */
  props?: object;
}

/** Names the components of a module. With `screensIn<typeof import('./screens.js')>`, names are checked. */
export function screensIn<Module = Record<string, unknown>>(module: URL) {
  return (name: keyof Module & string, props?: object): Screen => ({ module, name, props });
}

export interface Navigation {
  /** The task it belongs to. Groups are ordered by their first entry. */
  group: string;
  order: number;
  /**
   * The id of a resource, or the name of a page, whose entry it shares: it is a tab there. It has an
   * entry of its own only for those who may not open that one.
   */
  under?: string;
  /** What its tab is called, if not by its label. */
  tab?: string;
}

/**
 * How many things wait there for this user. The number stands on the sidebar's entry, and the
 * greatest of all in the tab's title. Every open tab asks twice a minute, so keep it cheap.
 */
export type Counter = (actor: Actor) => Promise<number>;

/** Served at `/admin/pages/NAME` and below. Its screen is given `PageProps`. */
export interface AdminPage {
  name: string;
  label: string;
  roles: readonly Role[];
  screen: Screen;
  navigation?: Navigation;
  count?: Counter;
}

/** A kind of record, with a list at `/admin/resources/ID` and a page for each record. */
export interface AdminResource extends AdminJsSettings {
  id: string;
  /** A `ModelResource`, or any other AdminJS resource. */
  source: BaseResource;
  /** "Fighter types" */
  label: string;
  /** "fighter type" */
  singular: string;
  description?: string;
  /** What to do next when there are no records. */
  whenEmpty: string;
  /** Who may list, search and open its records. */
  roles: readonly Role[];
  /** Gives these roles `new` and `edit`, over the `edit` properties, `delete` and `bulkDelete`. */
  editors?: readonly Role[];
  /** Only what is named here can be read, filtered, sorted by or written. */
  properties: Record<string, AdminProperty>;
  /** The property that names a record, or a way to name it from several. */
  title: string | ((params: RecordView['params']) => string);
  /** A property that tells records of one name apart in pickers. */
  hint?: string;
  /** The properties that the list's search box looks in. */
  search?: readonly string[];
  sort: Sort;
  actions?: Record<string, AdminAction | AdminJsAction>;
  /** Replaces the table of `show` properties on a record's page. It is given `RecordProps`. */
  recordScreen?: Screen;
  navigation?: Navigation;
  count?: Counter;
}

export interface AdminProperty {
  label: string;
  /** With no place, it is sent to the screens and shown by none. */
  in: readonly Place[];
  /** Defaults to the source's. */
  type?: PropertyType;
  /** Shown by label, as a badge if it has a tone, and filtered or edited with a menu. */
  choices?: readonly Choice[];
  /** The id of the resource whose record this names. */
  reference?: string;
  hint?: string;
  /** Draws the value in lists and on the record's page. It is given `PropertyProps`. */
  screen?: Screen;
  /** Edits the value in its cell of a list. It is given `RecordProps`, `property` and `onClose`. */
  cellEditor?: Screen;
  /** AdminJS components for any of its places, by their names in the `componentLoader`. */
  components?: PropertyOptions['components'];
}

/**
 * A button that opens a screen, which is given `ActionProps`. Opening it changes nothing: the
 * screen calls a route or the action's `handler`, and that checks the role again.
 */
export interface AdminAction extends Pick<
  AdminJsAction,
  'handler' | 'before' | 'after' | 'isAccessible' | 'isVisible'
> {
  type: ActionType;
  label: string;
  roles: readonly Role[];
  screen: Screen;
  /** The screen is a `Dialog` over the current page, with no address. Bulk actions always are. */
  dialog?: boolean;
  variant?: 'primary' | 'danger';
  /** A bulk action whose screen reads `matching`, and so can act on every page of a list. */
  takesAllMatching?: boolean;
  /** Offers a record action on some records only. */
  when?: (record: RecordView, actor: Actor) => boolean;
}

/** Adds to resources, its own plugin's or an earlier one's. Equal names replace. */
export interface ResourceExtension
  extends Partial<Pick<AdminResource, 'properties' | 'actions' | 'recordScreen'>>, AdminJsSettings {
  resources: readonly string[];
  /** Sets further `params` on the records about to be shown, a whole page at a time. */
  annotate?: (records: RecordView[], context: { actor: Actor; resource: string }) => unknown;
  /** A few words to stand beside each of these records in a picker, or none. */
  remarks?: (
    ids: string[],
    context: { actor: Actor; resource: string },
  ) => Promise<(string | undefined)[]>;
}

/**
 * A component for a named place. Any screen can offer one with `<Slot>`; the host offers:
 * - `top`, the top bar, `banner`, above every page, and `home`, the dashboard's panels
 * - `list.buttons` and `list.banner`, given `ListProps`
 * - `record.badges` (in lists too, with `place: 'list'`), `record.buttons`, `record.banner`, `record.panels` and
 *   `record.aside`, given `RecordProps`
 */
export interface SlotFill {
  slot: string;
  screen: Screen;
  roles: readonly Role[];
  /** Fills it for these resources only. */
  resources?: readonly string[];
  /** Lower comes first; the default is 50. */
  order?: number;
}
