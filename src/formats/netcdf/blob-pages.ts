/** A read of a browser's File is a trip to another process, which costs more than fetching this much. */
const PAGE_BYTES = 2 ** 18;
/** A map reads on in each level of each field by turns, and so needs a page for each. */
const MAX_PAGES = 600;
const IDLE_MS = 2000;

/** Reads a Blob by offset. Short reads share pages, which are let go when reading stops. */
export function pagedRead(blob: Blob): (offset: number, target: Uint8Array) => Promise<void> {
  const pages = new Map<number, Promise<Uint8Array>>();
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  const bytesAt = async (offset: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());

  function pageAt(start: number): Promise<Uint8Array> {
    let page = pages.get(start);
    if (!page) {
      page = bytesAt(start, PAGE_BYTES);
      page.catch(() => pages.delete(start));
      if (pages.size === MAX_PAGES) pages.delete(pages.keys().next().value as number);
      pages.set(start, page);
      clearTimeout(idleTimer);
      (idleTimer = setTimeout(() => pages.clear(), IDLE_MS)).unref?.();
    }
    return page;
  }

  return async (offset, target) => {
    if (target.length >= PAGE_BYTES) return target.set(await bytesAt(offset, target.length));
    const end = offset + target.length;
    for (let start = offset - (offset % PAGE_BYTES); start < end; start += PAGE_BYTES) {
      const from = Math.max(start, offset);
      target.set((await pageAt(start)).subarray(from - start, end - start), from - offset);
    }
  };
}
