/** One Prometheus sample. Samples that differ only in their labels share a name. */
export interface Metric {
  /** Such as `musterbook_dirty_rosters`. */
  name: string;
  help: string;
  type: 'gauge' | 'counter';
  value: number;
  labels?: Record<string, string>;
}

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

const escape = (text: string) => text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');

/** The text format, in which the samples of one name must stand together. */
export function formatMetrics(metrics: readonly Metric[]): string {
  const families = new Map<string, string>();
  for (const { name, help, type, value, labels = {} } of metrics) {
    const pairs = Object.entries(labels).map(
      ([label, text]) => `${label}="${escape(text).replaceAll('"', '\\"')}"`,
    );
    const family = families.get(name) ?? `# HELP ${name} ${escape(help)}\n# TYPE ${name} ${type}\n`;
    families.set(name, `${family}${name}${pairs.length ? `{${pairs.join()}}` : ''} ${value}\n`);
  }
  return [...families.values()].join('');
}
