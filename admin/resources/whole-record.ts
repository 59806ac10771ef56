import { BaseRecord, flat, type BaseResource, type CurrentAdmin, type RecordJSON } from 'adminjs';
import { flatten } from '../flatten.js';
import { nested } from './nested.js';

/** A record whose JSON values stay whole. AdminJS would flatten them, and mangle keys with dots. */
export class WholeRecord extends BaseRecord {
  readonly #shown: Record<string, unknown>;

  /** `shown` is what screens get besides. Hooks that compare or copy `params` never see it. */
  constructor(params: object, resource: BaseResource, shown: object = {}) {
    super({}, resource);
    this.params = { ...params };
    this.#shown = { ...shown };
  }

  override get(path?: string, options?: Parameters<BaseRecord['get']>[1]): unknown {
    if (path === undefined) return this.params;
    if (!path.includes('.')) return this.#shown[path] ?? this.params[path];
    return flat.get(flatten(this.params), path, options);
  }

  override set(path: string, value: unknown): unknown {
    this.storeParams({ [path]: value });
    return this.params;
  }

  override storeParams(params: object = {}): void {
    for (const [path, value] of Object.entries(params) as [string, unknown][]) {
      const [name = path, below] = path.split('.');
      const own: unknown = this.params[name];
      const changed = below && nested(flat.set(flatten({ [name]: own }), path, value));
      this.params = { ...this.params, ...(changed || { [name]: value }) };
    }
  }

  override toJSON(currentAdmin?: CurrentAdmin): RecordJSON {
    return { ...super.toJSON(currentAdmin), params: { ...this.params, ...this.#shown } };
  }
}
