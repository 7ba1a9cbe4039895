export async function buildSimdKernels(): Promise<void> {}
