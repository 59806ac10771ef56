import fs from 'node:fs';

const MS_A_TICK = 10;

/** What a process has used so far. Only Linux tells. */
export function usageOf(pid: number | undefined) {
  function read(name: string): string {
    const file = `/proc/${pid}/${name}`;
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  }

  return {
    peakMemory(): string {
      const peak = /VmHWM:\s+(\d+)/.exec(read('status'));
      return peak ? `${Math.round(Number(peak[1]) / 1024)} MB` : 'unknown';
    },
    /** In milliseconds, on all of its threads. */
    processorTime(): number {
      const [user, system] = read('stat').replace(/.*\) /, '').split(' ').slice(11);
      return (Number(user) + Number(system)) * MS_A_TICK;
    },
  };
}
