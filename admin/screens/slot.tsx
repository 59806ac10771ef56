import { Component, type ComponentType, type ReactNode } from 'react';
import type { Query } from '../addresses.js';
import type { Place, PropertyView, RecordView, ResourceView, ScreenView } from '../views.js';
import { Notice } from './feedback.js';
import { useSession } from './session.js';

declare const AdminJS: { UserComponents: Record<string, ComponentType | undefined> };

export interface PageProps {
  /** The segments of the address after the page's name. */
  below: string[];
}

export interface ListProps {
  resource: ResourceView;
  /** The list's `search`, `sortBy`, `direction` and `filters.NAME`, as in its address. */
  query: Query;
}

export interface RecordProps<Params = RecordView['params']> {
  resource: ResourceView;
  record: RecordView<Params>;
}

export interface PropertyProps<Params = RecordView['params']> extends RecordProps<Params> {
  property: PropertyView;
  place: Place;
}

export interface CellEditorProps<Params = RecordView['params']> extends RecordProps<Params> {
  property: PropertyView;
  onClose: () => void;
}

export interface Matching {
  search?: string;
  filters: Record<string, string>;
  count: number;
}

export interface ActionProps<Params = RecordView['params']> {
  resource: ResourceView;
  /** A record action's one record, a bulk action's selection, or none. */
  records: RecordView<Params>[];
  /** Every row that the list finds is selected, and `records` are only those of one page. */
  matching?: Matching;
  /** Closes the dialog, or goes back to the record or list. */
  onClose: () => void;
}

/** A record action is also given its `record`. */
export type RecordActionProps<Params = RecordView['params']> = ActionProps<Params> &
  RecordProps<Params>;

/** Keeps one plugin's faulty component from blanking the whole page. */
class ErrorBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    if (!this.state.failed) return this.props.children;
    return <Notice tone="danger">This part of the page failed. Reloading may help.</Notice>;
  }
}

export function PluginScreen({ screen, props }: { screen: ScreenView; props?: object }) {
  const Screen = AdminJS.UserComponents[screen.component];
  return <ErrorBoundary>{Screen && <Screen {...screen.props} {...props} />}</ErrorBoundary>;
}

/** A place that other plugins fill. Its other props are passed on to each of them. */
export function Slot<Props extends object>(
  slot: { name: string; resource?: ResourceView } & Props,
) {
  const { name, ...props } = slot;
  return useSession()
    .slots.filter((fill) => fill.slot === name)
    .filter(({ resources }) => !resources || resources.includes(slot.resource?.id ?? ''))
    .map(({ screen }, index) => <PluginScreen key={index} screen={screen} props={props} />);
}
