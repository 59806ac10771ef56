import { ComponentLoader } from 'adminjs';
import { SetupError } from '../../server/index.js';

const { defaultComponents } = ComponentLoader as unknown as { defaultComponents: string[] };

/** The file of each component in the loaders, by its name. */
export function componentsOf(loaders: readonly ComponentLoader[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const [name, file] of loaders.flatMap((loader) => Object.entries(loader.getComponents()))) {
    if (defaultComponents.includes(name)) {
      throw new SetupError(
        `Remove the override of AdminJS's "${name}": the back office has a shell of its own. Use a slot, or a component on an action or a property.`,
      );
    }
    if ((files.get(name) ?? file) !== file) {
      throw new SetupError(`Two AdminJS components are named "${name}": rename one.`);
    }
    files.set(name, file);
  }
  return files;
}
