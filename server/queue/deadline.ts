/** Rejects if the queue has not answered in time. A Redis that is down never fails by itself. */
export async function inTime<Result>(answer: Promise<Result>, limitMs = 2000): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('The job queue is not answering.')), limitMs);
  });
  try {
    return await Promise.race([answer, late]);
  } finally {
    clearTimeout(timer);
  }
}
