import { mergeResourceOptions, type AdminJS, type ResourceOptions } from 'adminjs';
import type { Role } from '../../server/index.js';
import type { AdminAction, AdminJsAction, ResourceExtension } from '../contract.js';

/** A resource, or an extension of it. */
export type Layer = Omit<ResourceExtension, 'resources'>;

/** An action, once everything that was said about it has been put together. */
export interface MergedAction
  extends
    AdminJsAction,
    Partial<Pick<AdminAction, 'screen' | 'dialog' | 'when' | 'takesAllMatching'>> {
  /** The roles of a screen that came without a handler. They do not reach another's handler. */
  screenRoles?: readonly Role[];
}

export interface MergedOptions extends Omit<ResourceOptions, 'actions'> {
  actions?: Record<string, MergedAction>;
}

/** Applies each layer as AdminJS would: its features, and then its options. */
export function mergedOptions(admin: AdminJS, layers: readonly Layer[]): MergedOptions {
  return layers.reduce<ResourceOptions>((earlier, { features = [], options, ...layer }) => {
    const featured = features.reduce((sofar, feature) => feature(admin, sofar), earlier);
    return [options, optionsOf(layer)].reduce<ResourceOptions>(
      (sofar, more) => mergeResourceOptions(sofar, more),
      featured,
    );
  }, {}) as MergedOptions;
}

function optionsOf({ actions = {}, properties = {} }: Layer): ResourceOptions {
  return {
    actions: Object.fromEntries(
      Object.entries(actions).map(([name, action]) => [
        name,
        'screen' in action ? fromScreen(action) : action,
      ]),
    ),
    properties: Object.fromEntries(
      Object.entries(properties).flatMap(([name, property]) => {
        // One without places is written the AdminJS way.
        if (!property.in) return [[name, property as object]];
        return property.components ? [[name, { components: property.components }]] : [];
      }),
    ),
  };
}

/** It takes the place of the whole look of an earlier action, and keeps its handler and hooks. */
function fromScreen({ type, roles, ...action }: AdminAction): MergedAction {
  return {
    ...{ dialog: undefined, variant: undefined, when: undefined, component: undefined },
    guard: undefined,
    takesAllMatching: undefined,
    ...action,
    ...(type && { actionType: type }),
    ...(action.handler ? { roles } : { screenRoles: roles }),
  };
}
