/** Polls until `probe` gives a true value without throwing, and returns it. Assertions inside it are retried. */
export async function eventually<T>(probe: () => T | Promise<T>, timeout = 90_000): Promise<T> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      const value = await probe();
      if (value) return value;
      throw new Error(`This never became true: ${probe}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}
