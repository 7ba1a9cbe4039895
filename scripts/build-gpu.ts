export async function buildGpuKernels(): Promise<void> {}
