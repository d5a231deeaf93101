/** What has been started, to be stopped once, in the reverse order. A step that fails does not keep the rest running. */
export class Teardown {
  private readonly steps: (() => Promise<void>)[] = [];
  private running: Promise<void> | undefined;

  /** Runs `start`, and undoes what it had begun if it fails. */
  static async around<T>(start: (teardown: Teardown) => Promise<T>): Promise<T & { close(): Promise<void> }> {
    const teardown = new Teardown();
    try {
      return { ...(await start(teardown)), close: () => teardown.run() };
    } catch (error) {
      // The failure to start is the one to report.
      await teardown.run().catch(() => {});
      throw error;
    }
  }

  add<Part extends { close(): Promise<void> }>(part: Part): Part {
    this.steps.push(() => part.close());
    return part;
  }

  private run(): Promise<void> {
    return (this.running ??= this.runSteps());
  }

  private async runSteps(): Promise<void> {
    const failures: unknown[] = [];
    for (const step of this.steps.toReversed()) await step().catch((error: unknown) => failures.push(error));
    if (failures.length > 0) throw failures[0];
  }
}
