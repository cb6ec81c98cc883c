const steps: (() => unknown)[] = [];

export function atEnd(step: () => unknown): void {
  steps.push(step);
}

/** Undoes the latest first. A step that fails does not keep the others from running. */
export async function cleanUp(): Promise<void> {
  for (let step = steps.pop(); step; step = steps.pop()) {
    try {
      await step();
    } catch (error) {
      console.error(error);
      process.exitCode = 1;
    }
  }
}
